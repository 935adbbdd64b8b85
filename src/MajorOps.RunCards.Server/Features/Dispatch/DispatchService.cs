using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Finds the cards for an incident. Without alerts, it goes by the incident's own words.</summary>
internal sealed class DispatchService(AlertStore alertStore, LiveCatalog catalog, ITransaction transaction)
{
    private const int MaxAlertsRead = 30;

    public async Task<DispatchResult> For(Incident incident)
    {
        var alerts = await alertStore.ListWorst(incident.Id, MaxAlertsRead);
        var site = await catalog.Current();
        var matches = site.Finder.FindForAlerts(DispatchTerms.Read(incident, alerts), transaction.Now);
        return new DispatchResult(new IncidentDispatch(matches), alerts);
    }
}
