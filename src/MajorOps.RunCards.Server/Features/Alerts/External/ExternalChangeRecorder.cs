using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Puts a deploy or other change on the timelines of the open incidents that it concerns.</summary>
internal sealed class ExternalChangeRecorder(
    IncidentStore incidents,
    ExternalEventStore store,
    ExternalTimeline timeline
)
{
    private const int MaxSummaryLength = 290;
    private const int MaxDescriptionLength = 2000;

    /// <summary>Returns a line for the payload's log, if it concerns no incident.</summary>
    public async Task<string?> Record(string source, ServiceChange change)
    {
        var services = change.Services.Select(TextNormaliser.ToComparisonKey).Where(name => name != "").ToHashSet();
        var title = $"Change: {Alert.ToOneLine(change.Summary, MaxSummaryLength)}";
        var details = Prose.JoinWithDots(string.Join(", ", change.Services), change.Description);
        var description = Alert.ToOneLine(details, MaxDescriptionLength);

        var concernsAny = false;
        foreach (var incident in await incidents.ListUnresolved())
        {
            var cardTitles = await store.ListLinkedCardTitles(incident.Id);
            var names = incident.AffectedSystems.Concat(cardTitles).Select(TextNormaliser.ToComparisonKey);
            if (!names.Any(services.Contains))
                continue;

            await timeline.AddUnlessRecent(incident, source, title, description);
            concernsAny = true;
        }
        return concernsAny ? null : "No open incident is on those services.";
    }
}
