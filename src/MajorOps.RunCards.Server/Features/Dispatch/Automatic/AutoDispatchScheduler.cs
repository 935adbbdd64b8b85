using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Marks an alert's incident as due for dispatch, in the transaction that changed it.</summary>
internal sealed class AutoDispatchScheduler(AutoDispatchStore store, RepositoryFiles files, ITransaction transaction)
    : IAlertFiredHandler,
        IIncidentChangedHandler
{
    private bool IsOn => files.Settings.PageFrom is not null;

    public async Task OnAlertFired(string incidentId, bool isMuted)
    {
        if (!IsOn)
            return;

        var known = await store.Find(incidentId) ?? new AutoDispatch { Id = incidentId };
        await store.Save(known with { DueAt = transaction.Now, MayPage = !isMuted });
    }

    public async Task OnChanged(Incident incident)
    {
        if (!IsOn || transaction.IsQuiet)
            return;

        var known = await store.Find(incident.Id);
        var hasRisen = (int)incident.Severity > known?.SeenLevel;
        if (hasRisen)
            await store.Save(known! with { DueAt = transaction.Now });
    }
}
