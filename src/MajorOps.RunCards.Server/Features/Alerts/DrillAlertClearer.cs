using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Clears a drill's alerts when it is resolved, because no sender will.</summary>
internal sealed class DrillAlertClearer(AlertStore alerts) : IIncidentResolvedHandler
{
    public async Task OnResolved(Incident incident)
    {
        if (incident.IsDrill)
            await alerts.ResolveAll(incident.Id);
    }
}
