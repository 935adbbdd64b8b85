using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// The variables that monitors may name as <c>${env:NAME}</c>, and the hosts that each may be sent to.
/// </summary>
internal sealed partial class Secrets(IReadOnlyDictionary<string, HostList> hostsByName, Func<string, string?> variable)
{
    private const string Setting = "Checks:Secrets";
    private const string Mask = "[secret]";

    public static bool AreNamedIn(string? text) => Reference().IsMatch(text ?? "");

    /// <summary>An error for the first secret that the text names and the settings do not list, if any.</summary>
    public string? FindUnlistedError(string? text)
    {
        var names = Reference().Matches(text ?? "").Select(VariableName);
        var unlisted = names.FirstOrDefault(name => !hostsByName.ContainsKey(name));
        return unlisted is null ? null : $"The secret {unlisted} is not in {Setting}.";
    }

    /// <summary>Puts in each secret's value. Throws if one is not set, or may not go to the destination.</summary>
    public string Fill(string text, Uri destination)
    {
        if (FindUnlistedError(text) is { } error)
            throw new NotCheckedException(error);
        return Reference().Replace(text, reference => ReadForDestination(VariableName(reference), destination));
    }

    /// <summary>For text from the other side, which may repeat what it was sent.</summary>
    public string Redact(string text)
    {
        foreach (var name in hostsByName.Keys)
        {
            if (ReadVariable(name) is not { } value)
                continue;

            text = text.Replace(value, Mask, StringComparison.OrdinalIgnoreCase);
            text = text.Replace(Uri.EscapeDataString(value), Mask, StringComparison.OrdinalIgnoreCase);
        }
        return text;
    }

    private static string VariableName(Match reference) => reference.Groups[1].Value;

    [GeneratedRegex(@"\$\{env:([^}]*)\}")]
    private static partial Regex Reference();

    private string ReadForDestination(string name, Uri destination)
    {
        if (!hostsByName[name].Contains(destination.IdnHost, destination.Port))
            throw new NotCheckedException($"{Setting} does not let {name} go to {destination.IdnHost}.");
        return ReadVariable(name) ?? throw new NotCheckedException($"The environment variable {name} is not set.");
    }

    private string? ReadVariable(string name)
    {
        var value = variable(name)?.Trim();
        return string.IsNullOrEmpty(value) ? null : value;
    }
}
