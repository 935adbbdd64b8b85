using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Parses IANA zone names, which both this tool and the reader's browser must know.</summary>
internal static partial class TimeZoneParser
{
    private static readonly ConcurrentDictionary<string, ParsedValue> AcceptedCache = [];

    public static ParsedValue Parse(string text)
    {
        if (AcceptedCache.TryGetValue(text, out var cached))
            return cached;

        var reading = ParseUncached(text);
        if (reading.Value is not null)
            AcceptedCache[text] = reading;

        return reading;
    }

    private static ParsedValue ParseUncached(string text)
    {
        if (text.ToUpperInvariant() is "EST" or "MST")
            return RefuseFixedOffset(text);

        if (FindExactId(text) is { } exactId)
            return ParsedValue.Of(exactId);

        // Listing every zone is slow, so only a name that is not exact pays for it.
        var allIds = ListIanaIds();
        var typed = text.Replace(' ', '_');
        var matchingId = allIds.Find(id => id.Equals(typed, StringComparison.OrdinalIgnoreCase));
        if (matchingId is not null)
            return ParsedValue.Of(matchingId);

        var advice = SuggestId(text, allIds) is { } suggestion
            ? $"No time zone has that IANA name. Did you mean '{suggestion}'?"
            : "No time zone has that name. Use an IANA name, such as America/Chicago or Europe/London.";
        return ParsedValue.Refused(advice, Rule.UnknownTimeZone);
    }

    private static ParsedValue RefuseFixedOffset(string text)
    {
        var isEastern = text[0] is 'E' or 'e';
        var suggestion = isEastern ? "America/New_York" : "America/Denver";
        return ParsedValue.Refused(
            $"That is a fixed offset, which would put windows an hour out in summer. Did you mean '{suggestion}'?",
            Rule.UnknownTimeZone
        );
    }

    private static string? FindExactId(string text)
    {
        // "Factory" is the zone database's stand-in for a zone that was never set.
        if (!IanaNamePattern().IsMatch(text) || text == "Factory")
            return null;
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(text, out var zone))
            return null;

        var isIanaId = zone.HasIanaId || TimeZoneInfo.TryConvertIanaIdToWindowsId(text, out _);
        return isIanaId ? zone.Id : null;
    }

    private static List<string> ListIanaIds()
    {
        var zones = TimeZoneInfo.GetSystemTimeZones(skipSorting: true);
        return zones.Select(GetIanaId).Append("UTC").Order(StringComparer.Ordinal).ToList();
    }

    private static string GetIanaId(TimeZoneInfo zone)
    {
        if (zone.HasIanaId)
            return zone.Id;

        return TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var ianaId) ? ianaId : "UTC";
    }

    private static string? SuggestId(string text, List<string> allIds)
    {
        if (TimeZoneInfo.TryConvertWindowsIdToIanaId(text, out var ianaId))
            return ianaId;

        var placeIds = allIds.Where(id => id.Contains('/'));
        return Suggestion.Nearest(text, placeIds);
    }

    [GeneratedRegex(@"^[A-Z][A-Za-z0-9_+\-]{0,30}(/[A-Z][A-Za-z0-9_+\-]{0,30}){0,2}$")]
    private static partial Regex IanaNamePattern();
}
