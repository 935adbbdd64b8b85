using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>What people do with alerts: read them, declare an incident from one, or clear one.</summary>
internal sealed class AlertService(
    AlertStore alerts,
    AlertCorrelator correlator,
    AlertIncidentService alertIncidents,
    AlertBatchWriter writer
)
{
    public async Task<StoredAlert> Get(string id) =>
        await alerts.Find(id) ?? throw ProblemException.NotFound("alert", id);

    public Task<Listing<StoredAlert>> List(AlertFilter filter, PageRequest page) => alerts.List(filter, page);

    /// <summary>Opens an incident for an alert on the watch list, and the rest of its group.</summary>
    public async Task<Incident> Declare(string id, Caller caller)
    {
        var alert = await Get(id);
        if (alert.Status != AlertStatus.Open || alert.IncidentId is not null)
            throw ProblemException.Conflict("This alert has cleared, or is already in an incident.");

        var batch = new AlertBatch(new AlertRules(alert.Source), known: []);
        var incident = await alertIncidents.Declare(batch, alert, caller);
        await writer.Save(batch);
        return incident;
    }

    /// <summary>Clears an alert as though its sender had.</summary>
    public async Task<StoredAlert> Resolve(string id)
    {
        var alert = await Get(id);
        var cleared = alert.AsSent() with { Status = AlertStatus.Resolved };
        await correlator.ApplyNow(new AlertRules(alert.Source), cleared);
        return await Get(id);
    }
}
