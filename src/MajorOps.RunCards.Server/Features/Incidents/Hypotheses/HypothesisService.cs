namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Raises and settles hypotheses. One that is validated or eliminated stays so.</summary>
internal sealed class HypothesisService(
    HypothesisStore store,
    RecoveryPathService paths,
    Timeline timeline,
    ITransaction transaction
)
{
    public Task<Listing<Hypothesis>> List(Incident incident, PageRequest page) => store.List(incident.Id, page);

    public async Task<Hypothesis> Get(Incident incident, string id) =>
        await store.Find(incident.Id, id) ?? throw ProblemException.NotFound("hypothesis", id);

    public async Task<Hypothesis> Raise(Incident incident, HypothesisChange input, Caller caller)
    {
        var hypothesis = new Hypothesis
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            RecoveryPathId = input.RecoveryPathId,
            Title = input.Title!,
            Status = input.Status ?? HypothesisStatus.Active,
            Evidence = input.Evidence,
            RaisedBy = caller.Name,
            RaisedAt = transaction.Now,
            Resolution = input.Resolution,
        };
        hypothesis = await Save(incident, hypothesis);

        var title = $"Hypothesis: {hypothesis.Title}";
        await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, hypothesis.Evidence);
        return hypothesis;
    }

    public async Task<Hypothesis> Change(Incident incident, string id, Body<HypothesisChange> body, Caller caller)
    {
        var before = await Get(incident, id);
        var change = body.Read();
        var status = change.Status ?? before.Status;
        if (status != before.Status && before.ResolvedAt is not null)
        {
            var outcome = before.Status.ToLowerName();
            throw ProblemException.Conflict(
                $"This hypothesis was {outcome}, and stays so on the record. Raise a new one."
            );
        }

        var after = before with
        {
            Title = body.SentOrRequired("title", change.Title, before.Title),
            Status = status,
            Evidence = body.SentOr("evidence", change.Evidence, before.Evidence),
            RecoveryPathId = body.SentOr("recoveryPathId", change.RecoveryPathId, before.RecoveryPathId),
            Resolution = body.SentOr("resolution", change.Resolution, before.Resolution),
        };
        after = await Save(incident, after);
        if (after == before)
            return after;

        var title = $"Hypothesis {DescribeMove(before.Status, status)}: {after.Title}";
        var edits = EditDescriber.Describe(before, after, except: ["status", "resolvedAt"]);
        await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, edits);
        return after;
    }

    private static string DescribeMove(HypothesisStatus before, HypothesisStatus after)
    {
        if (after == before)
            return "changed";

        return after == HypothesisStatus.Active ? "revisited" : after.ToLowerName();
    }

    private async Task<Hypothesis> Save(Incident incident, Hypothesis hypothesis)
    {
        var errors = new ValidationErrors(transaction.Now);
        var pathId = await paths.ResolveId(incident, hypothesis.RecoveryPathId, errors);
        errors.ThrowIfAny();

        var isSettled = hypothesis.Status is HypothesisStatus.Validated or HypothesisStatus.Eliminated;
        var saved = hypothesis with
        {
            RecoveryPathId = pathId,
            ResolvedAt = isSettled ? hypothesis.ResolvedAt ?? transaction.Now : null,
        };
        await store.Save(saved);
        return saved;
    }
}
