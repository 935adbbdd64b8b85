using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Opens, changes and reads an incident's recovery paths.</summary>
internal sealed class RecoveryPathService(
    RecoveryPathStore store,
    HypothesisStore hypotheses,
    Timeline timeline,
    ITransaction transaction
)
{
    public async Task<Listing<RecoveryPath>> List(Incident incident, PageRequest page)
    {
        var raised = await hypotheses.ListAll(incident.Id);
        var raisedByPath = raised.ToLookup(hypothesis => hypothesis.RecoveryPathId);
        var paths = await store.List(incident.Id, page);
        return paths.Select(path => path with { Hypotheses = [.. raisedByPath[path.Id]] });
    }

    public async Task<RecoveryPath> Get(Incident incident, string id)
    {
        var path = await store.Find(incident.Id, id) ?? throw ProblemException.NotFound("recovery path", id);
        var raised = await hypotheses.ListAll(incident.Id);
        return path with { Hypotheses = raised.FindAll(hypothesis => hypothesis.RecoveryPathId == path.Id) };
    }

    /// <summary>The stored id of the path that a body names, if it names one. An unknown one is an error.</summary>
    public async Task<string?> ResolveId(Incident incident, string? id, ValidationErrors errors)
    {
        if (id is null)
            return null;

        var path = await store.Find(incident.Id, id);
        if (path is null)
            errors.Add("recoveryPathId", $"{incident.Key} has no recovery path {Prose.Quote(id)}.");

        return path?.Id;
    }

    public async Task<RecoveryPath> Open(Incident incident, RecoveryPathChange input, Caller caller)
    {
        var path = new RecoveryPath
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            Title = input.Title!,
            Status = input.Status ?? RecoveryPathStatus.Active,
            Phase = input.Phase ?? incident.Phase,
            PhaseEnteredAt = transaction.Now,
            Owner = input.Owner,
            CurrentBet = input.CurrentBet,
            OpenedAt = transaction.Now,
            Notes = input.Notes,
        };
        path = await Save(path);

        var details = Prose.JoinWithDots(path.Owner, path.CurrentBet);
        await timeline.Add(incident, caller.Name, TimelineEventType.Action, $"Path opened: {path.Title}", details);
        return path;
    }

    public async Task<RecoveryPath> Change(Incident incident, string id, Body<RecoveryPathChange> body, Caller caller)
    {
        var before = await Get(incident, id);
        var change = body.Read();
        var phase = change.Phase ?? before.Phase;
        var path = before with
        {
            Title = body.SentOrRequired("title", change.Title, before.Title),
            Status = change.Status ?? before.Status,
            Phase = phase,
            PhaseEnteredAt = phase == before.Phase ? before.PhaseEnteredAt : transaction.Now,
            Owner = body.SentOr("owner", change.Owner, before.Owner),
            CurrentBet = body.SentOr("currentBet", change.CurrentBet, before.CurrentBet),
            Notes = body.SentOr("notes", change.Notes, before.Notes),
        };
        path = await Save(path);

        if (EditDescriber.Describe(before, path, except: ["phaseEnteredAt", "closedAt"]) is { } edits)
            await timeline.Add(incident, caller.Name, TimelineEventType.Action, $"Path changed: {path.Title}", edits);

        return path;
    }

    private async Task<RecoveryPath> Save(RecoveryPath path)
    {
        var isClosed = path.Status is RecoveryPathStatus.Successful or RecoveryPathStatus.Abandoned;
        var saved = path with { ClosedAt = isClosed ? path.ClosedAt ?? transaction.Now : null };
        await store.Save(saved);
        return saved;
    }
}
