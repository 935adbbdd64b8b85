using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Picks the words of an incident and its alerts that cards are looked up by.</summary>
internal static class DispatchTerms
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

    public static AlertWords Read(Incident incident, List<StoredAlert> alerts) =>
        new(
            CardIds: [.. ListCardIds(alerts)],
            Links: [.. alerts.SelectMany(ListLinks).Distinct()],
            AllText: JoinAllText(incident, alerts),
            Names: [.. ListNames(incident, alerts)],
            Sentences: [.. ListSentences(incident, alerts).Distinct()]
        );

    private static IEnumerable<string> ListCardIds(List<StoredAlert> alerts) =>
        alerts.Select(alert => alert.Labels.GetValueOrDefault(AlertLabels.RunCardId)).OfType<string>().Distinct();

    // Some senders give the runbook as a label.
    private static IEnumerable<string> ListLinks(StoredAlert alert) =>
        alert.Links.Concat(alert.Labels.Values.Where(Urls.IsWeb));

    private static string JoinAllText(Incident incident, List<StoredAlert> alerts)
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

    private static IEnumerable<string> ListNames(Incident incident, List<StoredAlert> alerts) =>
        alerts
            .SelectMany(alert => alert.Labels)
            .Where(label => IsNamingLabel(label.Key))
            .Select(label => label.Value)
            .Concat(incident.AffectedSystems)
            .Distinct()
            .Take(MaxNamesSearched);

    /// <summary>The incident's title, and then the words of its worst alert.</summary>
    private static IEnumerable<string> ListSentences(Incident incident, List<StoredAlert> alerts)
    {
        yield return incident.Title;
        if (alerts is not [var worst, ..])
            yield break;

        yield return worst.Labels.GetValueOrDefault("alertname", worst.Title);
        yield return string.Join(", ", worst.Labels.Values);
        yield return worst.Description ?? "";
    }

    private static bool IsNamingLabel(string label)
    {
        var lastWord = label.Split('-', '.')[^1];
        return NamingLabels.Contains(lastWord, StringComparer.OrdinalIgnoreCase);
    }
}
