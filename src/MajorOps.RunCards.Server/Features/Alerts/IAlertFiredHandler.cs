namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Told, in the same transaction, that an incident has alerts that are new or worse.</summary>
internal interface IAlertFiredHandler
{
    Task OnAlertFired(string incidentId, bool isMuted);
}
