using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Incidents;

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
        Read(incident.Title, incident.Description, incident.AffectedSystems, alerts);

    public static AlertWords Read(StoredAlert alert) => Read(alert.Title, alert.Description, systems: [], [alert]);

    private static AlertWords Read(
        string title,
        string? description,
        IEnumerable<string> systems,
        List<StoredAlert> alerts
    ) =>
        new(
            CardIds: [.. ListCardIds(alerts)],
            Links: [.. alerts.SelectMany(ListLinks).Distinct()],
            AllText: JoinAllText(title, description, alerts),
            Names: [.. ListNames(systems, alerts)],
            Sentences: [.. ListSentences(title, alerts).Distinct()]
        );

    private static IEnumerable<string> ListCardIds(List<StoredAlert> alerts) =>
        alerts.Select(alert => alert.Labels.GetValueOrDefault(AlertLabels.RunCardId)).OfType<string>().Distinct();

    // Some senders give the runbook as a label.
    private static IEnumerable<string> ListLinks(StoredAlert alert) =>
        alert
            .Labels.Where(label => label.Key.Contains("runbook", StringComparison.OrdinalIgnoreCase))
            .Select(label => label.Value)
            .Concat(alert.Links);

    private static string JoinAllText(string title, string? description, List<StoredAlert> alerts)
    {
        var lines = new List<string?>();
        foreach (var alert in alerts)
        {
            lines.AddRange(alert.Labels.Values);
            lines.Add(alert.Title);
            lines.Add(alert.Description);
        }
        lines.Add(title);
        lines.Add(description);
        return string.Join('\n', lines.Distinct());
    }

    private static IEnumerable<string> ListNames(IEnumerable<string> systems, List<StoredAlert> alerts) =>
        alerts
            .SelectMany(alert => alert.Labels)
            .Where(label => IsNamingLabel(label.Key))
            .Select(label => label.Value)
            .Concat(systems)
            .Distinct()
            .Take(MaxNamesSearched);

    /// <summary>The title, and then the words of the worst alert.</summary>
    private static IEnumerable<string> ListSentences(string title, List<StoredAlert> alerts)
    {
        yield return title;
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
