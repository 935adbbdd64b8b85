using System.Text.RegularExpressions;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>The cards that an incident's alerts point to, best first. It links none of them.</summary>
internal sealed partial record IncidentDispatch(IReadOnlyList<AlertMatch> Matches)
{
    public const string CardLabel = "runCardId";

    private const int AlertsRead = 30;
    private const int MostSearches = 6;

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

    /// <summary>Without alerts, it goes by the incident's own words.</summary>
    public static async Task<(IncidentDispatch Dispatch, List<StoredAlert> Alerts)> Of(
        Session db,
        LiveCatalog catalog,
        Incident incident
    )
    {
        var alerts = await db.WorstAlertsOf(incident.Id, AlertsRead);
        var text = string.Join(
            '\n',
            alerts
                .SelectMany(alert => alert.Labels.Values.Append(alert.Title).Append(alert.Description))
                .Append(incident.Title)
                .Append(incident.Description)
                .Distinct()
        );
        var names = alerts
            .SelectMany(alert => alert.Labels)
            .Where(label => NamingLabels.Contains(label.Key.Split('-', '.')[^1], StringComparer.OrdinalIgnoreCase))
            .Select(label => label.Value)
            .Concat(incident.AffectedSystems);
        var rest = alerts
            .Take(1)
            .SelectMany(alert =>
                new[]
                {
                    WordBreak().Replace(alert.Labels.GetValueOrDefault("alertname", alert.Title), " "),
                    string.Join(' ', alert.Labels.Values),
                    alert.Description ?? "",
                }
            );
        return (
            new(
                (await catalog.Current(db)).Dispatch.ForAlerts(
                    alerts.Select(alert => alert.Labels.GetValueOrDefault(CardLabel)).OfType<string>().Distinct(),
                    text,
                    names.Distinct().Take(MostSearches).Append(incident.Title).Concat(rest),
                    db.Now
                )
            ),
            alerts
        );
    }

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();
}
