namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Reads, writes and completes an incident's After Action.</summary>
internal sealed class AfterActionService(
    AfterActionStore store,
    MarkService marks,
    Timeline timeline,
    ITransaction transaction
)
{
    /// <summary>A blank one, if nothing has been written yet.</summary>
    public async Task<AfterAction> Get(Incident incident)
    {
        var written = await store.Find(incident.Id) ?? new AfterAction { IncidentId = incident.Id };
        var dueAt = incident.AfterActionDueAt();
        return written with { DueAt = dueAt, Overdue = written.CompletedAt is null && dueAt < transaction.Now };
    }

    public async Task<AfterAction> Save(Incident incident, Body<AfterActionChange> body, Caller caller)
    {
        var before = await Get(incident);
        var change = body.Read();
        var summary = body.SentOr("summary", change.Summary, before.Summary);
        var completedAt = body.SentOr("completedAt", change.CompletedAt, before.CompletedAt);

        var errors = new ValidationErrors(transaction.Now);
        errors.CheckPast("completedAt", completedAt);
        if (completedAt is not null && summary is null)
            errors.Add("summary", "A completed After Action needs a summary.");

        errors.ThrowIfAny();

        if (incident.IsResolved())
            await marks.FollowAfterAction(incident, completedAt);

        await store.Save(incident.Id, summary, completedAt);
        if (summary != before.Summary || completedAt != before.CompletedAt)
        {
            var completes = completedAt is not null && before.CompletedAt is null;
            var title = completes ? "After Action completed" : "After Action edited";
            await timeline.Add(incident, caller.Name, TimelineEventType.Action, title);
        }

        return await Get(incident);
    }
}
