using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>The variables that monitors may name as <c>${env:NAME}</c>, and the hosts that each may be sent to.</summary>
internal sealed partial class Secrets(IReadOnlyDictionary<string, HostList> hosts, Func<string, string?> variable)
{
    public const string Setting = "Checks:Secrets";

    public static IEnumerable<string> NamedIn(string? text) =>
        Reference().Matches(text ?? "").Select(match => match.Groups[1].Value);

    public string? Unlisted(string? text) =>
        NamedIn(text).FirstOrDefault(name => !hosts.ContainsKey(name)) is { } name
            ? $"The secret {name} is not in {Setting}."
            : null;

    public string Fill(string text, Uri destination) =>
        Unlisted(text) is { } unlisted
            ? throw new NotCheckedException(unlisted)
            : Reference()
                .Replace(text, match =>
                    match.Groups[1].Value is var name && !hosts[name].Holds(destination.IdnHost, destination.Port)
                        ? throw new NotCheckedException($"{Setting} does not let {name} go to {destination.IdnHost}.")
                        : ValueOf(name) ?? throw new NotCheckedException($"The environment variable {name} is not set.")
                );

    /// <summary>For text from the other side, which may repeat what it was sent.</summary>
    public string Redact(string text) =>
        hosts
            .Keys.Select(ValueOf)
            .OfType<string>()
            .SelectMany(value => new[] { value, Uri.EscapeDataString(value) })
            .Aggregate(text, (clean, value) => clean.Replace(value, "[secret]", StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(@"\$\{env:([^}]*)\}")]
    private static partial Regex Reference();

    private string? ValueOf(string name) => variable(name)?.Trim() is { Length: > 0 } value ? value : null;
}
