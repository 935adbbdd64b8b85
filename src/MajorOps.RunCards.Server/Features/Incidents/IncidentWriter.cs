using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A change that someone asks for. A new incident has no <paramref name="Before"/>.</summary>
internal sealed record IncidentEdit(Incident? Before, Incident After, Caller Caller)
{
    /// <summary>Why the phase moved.</summary>
    public string? Reason { get; init; }

    public Marks? CorrectedMarks { get; init; }

    public bool IsFromAlert { get; init; }

    /// <summary>No required field holds up what an alert or a source does: nobody is there to fill one in.</summary>
    public bool WaivesRequiredFields => IsFromAlert || Caller.IsSource;
}

/// <summary>Saves every change to an incident, and keeps its status, phase, marks and timeline in step.</summary>
internal sealed class IncidentWriter(
    IncidentStore store,
    IncidentReader reader,
    MarkService markService,
    Timeline timeline,
    ReleaseCriteriaService releaseCriteria,
    IIncidentAnnouncer announcer,
    IEnumerable<IIncidentResolvedHandler> resolvedHandlers,
    IEnumerable<IIncidentChangedHandler> changedHandlers,
    EventLog events,
    ITransaction transaction
)
{
    public async Task<Incident> Save(IncidentEdit edit)
    {
        var before = edit.Before;
        var marksBefore = before is null ? new Marks(markService.Lifecycle) : await markService.Get(before);
        var marks = edit.CorrectedMarks ?? marksBefore.Copy();
        var after = WithTimeOfResolution(edit.After, marks);
        after = PhaseRules.AlignWithResolution(before, after, transaction.Now);
        AutomaticMarks.FollowChange(marks, before, after, transaction.Now);

        var transition = new IncidentTransition(before, after, marksBefore, marks);
        IncidentValidator.Check(transition, transaction.Now, edit.WaivesRequiredFields);
        var entries = IncidentChangeDescriber.Describe(transition, edit.Reason);

        var changesStatus = before is not null && before.Status != after.Status;
        if (changesStatus && !edit.Caller.IsSource)
            after = after with { IsStatusSetByHand = true };

        await store.Save(after);
        if (entries.Count == 0)
            return after;

        await markService.Save(after, marks);
        await AddToTimeline(after, entries, edit.Caller);
        if (before is null)
            await AnnounceNew(after, edit.Caller);
        else
            await FollowUp(before, after, edit.Caller);

        return await reader.Get(after.Id);
    }

    private Incident WithTimeOfResolution(Incident incident, Marks marks)
    {
        if (incident.Status != IncidentStatus.Resolved || incident.ResolvedAt is not null)
            return incident;

        var earliest = incident.DetectedAt > transaction.Now ? incident.DetectedAt : transaction.Now;
        return incident with { ResolvedAt = marks.NextTimeFor(Mark.Resolved, earliest) };
    }

    private async Task AddToTimeline(Incident incident, List<ChangeDescription> entries, Caller caller)
    {
        foreach (var entry in entries)
        {
            Phase? phase = entry.Type == TimelineEventType.Phase ? incident.Phase : null;
            await timeline.Add(incident, caller.Name, entry.Type, entry.Title, entry.Description, phase: phase);
        }
    }

    private Task AnnounceNew(Incident incident, Caller caller)
    {
        // A past incident is only being written down, and is news to nobody.
        if (incident.IsResolved())
            return events.Record("incident.recorded", incident.Id, caller.Email);

        return announcer.Announce("incident.opened", incident.Id, caller.Email);
    }

    private async Task FollowUp(Incident before, Incident after, Caller caller)
    {
        var isRelapse = after.Status == IncidentStatus.Active && before.Status != IncidentStatus.Active;
        if (isRelapse)
            await releaseCriteria.UntickAll(after);

        var resolves = after.IsResolved() && !before.IsResolved();
        if (resolves)
        {
            foreach (var handler in resolvedHandlers)
                await handler.OnResolved(after);

            await releaseCriteria.RecordUnmet(after, caller);
        }

        foreach (var handler in changedHandlers)
            await handler.OnChanged(after);

        await announcer.Announce(resolves ? "incident.resolved" : "incident.updated", after.Id, caller.Email);
    }
}
