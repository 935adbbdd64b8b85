using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>IANA zone names, which both this tool and the reader's browser must know.</summary>
internal static partial class ZoneSpellings
{
    private static readonly ConcurrentDictionary<string, Reading> Known = [];

    public static Reading Read(string text)
    {
        if (Known.TryGetValue(text, out var known))
            return known;
        if (text.ToUpperInvariant() is "EST" or "MST")
            return Reading.Refused(
                $"That is a fixed offset, which would put windows an hour out in summer. Did you mean '{(text[0] is 'E' or 'e' ? "America/New_York" : "America/Denver")}'?",
                Rule.UnknownTimeZone
            );
        if (Find(text) is { } exact)
            return Known[text] = Reading.Of(exact);

        // Listing every zone is slow, so only a name that is not exact pays for it.
        var all = TimeZoneInfo
            .GetSystemTimeZones(skipSorting: true)
            .Select(zone =>
                zone.HasIanaId ? zone.Id
                : TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var id) ? id
                : "UTC"
            )
            .Append("UTC")
            .Order(StringComparer.Ordinal)
            .ToList();
        var typed = text.Replace(' ', '_');
        if (all.Find(id => id.Equals(typed, StringComparison.OrdinalIgnoreCase)) is { } spelt)
            return Known[text] = Reading.Of(spelt);

        var meant = TimeZoneInfo.TryConvertWindowsIdToIanaId(text, out var iana)
            ? iana
            : Suggestion.Nearest(text, all.Where(id => id.Contains('/')));
        return Reading.Refused(
            meant is null
                ? "No time zone has that name. Use an IANA name, such as America/Chicago or Europe/London."
                : $"No time zone has that IANA name. Did you mean '{meant}'?",
            Rule.UnknownTimeZone
        );
    }

    private static string? Find(string text) =>
        IanaName().IsMatch(text)
        && text != "Factory"
        && TimeZoneInfo.TryFindSystemTimeZoneById(text, out var zone)
        && (zone.HasIanaId || TimeZoneInfo.TryConvertIanaIdToWindowsId(text, out _))
            ? zone.Id
            : null;

    [GeneratedRegex(@"^[A-Z][A-Za-z0-9_+\-]{0,30}(/[A-Z][A-Za-z0-9_+\-]{0,30}){0,2}$")]
    private static partial Regex IanaName();
}
