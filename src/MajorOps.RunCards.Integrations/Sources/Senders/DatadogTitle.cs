using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>
/// The parts of a title such as <c>[P1] [Triggered on {host:a}] Disk</c>. Datadog's default payload has the
/// transition and the priority nowhere else.
/// </summary>
internal sealed record DatadogTitle(string Text, string? Priority, string? Transition, string? Scope)
{
    private const string LeadingTags = @"^(?:\[(P\d|(?:Re-?)?(?:Triggered|Recovered|Warn|No data|notify)[^\]]*)\]\s*)*";

    private static readonly TimeSpan RegexTimeout = TimeSpan.FromSeconds(1);

    public static DatadogTitle Parse(string title)
    {
        string? priority = null;
        string? transition = null;
        string? scope = null;

        var tags = Regex.Match(title, LeadingTags, RegexOptions.IgnoreCase, RegexTimeout);
        foreach (Capture tag in tags.Groups[1].Captures)
        {
            var parts = tag.Value.Split(" on ", 2);
            if (IsPriority(parts[0]))
                priority ??= parts[0];
            else
                transition = parts[0];

            if (parts.Length > 1)
                scope = parts[1];
        }
        return new DatadogTitle(title[tags.Length..], priority, transition, scope);
    }

    public static bool IsPriority(string? text) => text is ['P', _];
}
