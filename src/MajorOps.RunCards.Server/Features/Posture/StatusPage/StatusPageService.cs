using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Incidents;
using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>Incidents with confirmed customer impact, for anyone, where that is turned on.</summary>
internal sealed class StatusPageService(
    IncidentStore incidents,
    StatusUpdateStore updates,
    PublishedLineStore lines,
    IOptions<StatusPageSettings> settings,
    ITransaction transaction
)
{
    private const int MaxUpdates = 50;

    private static readonly TimeSpan ShownAfterResolution = TimeSpan.FromDays(1);

    /// <summary>Whether there is a status page, and the incident's impact is of the kind that it shows.</summary>
    public bool IsOfferedFor(Incident incident) => settings.Value.Enabled && AffectsCustomers(incident);

    public async Task<PublicStatus> Get()
    {
        if (!settings.Value.Enabled)
            throw ProblemException.NotFound("There is no public status page here.");

        var recent = await incidents.ListUnresolvedOrResolvedAfter(transaction.Now - ShownAfterResolution);
        var shown = recent.Where(incident => AffectsCustomers(incident) && !incident.IsDrill);
        var items = new List<PublicIncident>();
        foreach (var incident in shown.OrderBy(incident => incident.IsResolved()))
        {
            var item = await ToPublic(incident);
            items.Add(item);
        }

        return new PublicStatus(items);
    }

    private static bool AffectsCustomers(Incident incident) => incident.Alert.ExternalImpact == ExternalImpact.Yes;

    private async Task<PublicIncident> ToPublic(Incident incident)
    {
        var last = await lines.FindNewest(incident.Id);
        var line = last is null ? ExposureLine.NotAssessed : ExposureLine.Parse(last.Line);
        var newest = await updates.ListNewestOnStatusPage(incident.Id, PageRequest.First(MaxUpdates));
        var publicUpdates = newest.Items.Select(update => new PublicUpdate(update.Content, update.Timestamp));
        return new PublicIncident(
            incident.Key,
            incident.Title,
            incident.Status,
            line.WithoutCounts(),
            incident.DetectedAt,
            incident.ResolvedAt,
            [.. publicUpdates]
        );
    }
}
