using System.Text.RegularExpressions;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Picks the words of an incident and its alerts that cards are looked up by.</summary>
internal static partial class DispatchTerms
{
    private const int MaxNamesSearched = 6;

    private static readonly string[] NamingLabels =
    [
        "service",
        "application",
        "app",
        "system",
        "component",
        "job",
        "team",
        "agency",
    ];

    /// <summary>The cards that the alerts name outright.</summary>
    public static IEnumerable<string> ListCardIds(List<StoredAlert> alerts) =>
        alerts.Select(alert => alert.Labels.GetValueOrDefault(AlertLabels.RunCardId)).OfType<string>().Distinct();

    public static string JoinAllText(Incident incident, List<StoredAlert> alerts)
    {
        var lines = new List<string?>();
        foreach (var alert in alerts)
        {
            lines.AddRange(alert.Labels.Values);
            lines.Add(alert.Title);
            lines.Add(alert.Description);
        }
        lines.Add(incident.Title);
        lines.Add(incident.Description);
        return string.Join('\n', lines.Distinct());
    }

    /// <summary>Names of systems first, then the incident's title, then the words of its worst alert.</summary>
    public static List<string> ListSearches(Incident incident, List<StoredAlert> alerts)
    {
        var searches = alerts
            .SelectMany(alert => alert.Labels)
            .Where(label => IsNamingLabel(label.Key))
            .Select(label => label.Value)
            .Concat(incident.AffectedSystems)
            .Distinct()
            .Take(MaxNamesSearched)
            .ToList();
        searches.Add(incident.Title);

        if (alerts is [var worst, ..])
        {
            var name = worst.Labels.GetValueOrDefault("alertname", worst.Title);
            searches.Add(CamelCaseBoundary().Replace(name, " "));
            searches.Add(string.Join(' ', worst.Labels.Values));
            searches.Add(worst.Description ?? "");
        }
        return searches;
    }

    private static bool IsNamingLabel(string label)
    {
        var lastWord = label.Split('-', '.')[^1];
        return NamingLabels.Contains(lastWord, StringComparer.OrdinalIgnoreCase);
    }

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex CamelCaseBoundary();
}
