using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Fireground;

[JsonConverter(typeof(CamelCaseEnum<HypothesisStatus>))]
internal enum HypothesisStatus
{
    Active,
    Validated,
    Eliminated,
    Discarded,
}

/// <summary>A possible cause. The database refuses to delete one: what was ruled out is part of the lesson.</summary>
internal sealed record Hypothesis : IPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public string? RecoveryPathId { get; init; }

    public required string Title { get; init; }

    public required HypothesisStatus Status { get; init; }

    public string? Evidence { get; init; }

    public required string RaisedBy { get; init; }

    public required DateTimeOffset RaisedAt { get; init; }

    /// <summary>When it was validated or eliminated.</summary>
    public DateTimeOffset? ResolvedAt { get; init; }

    public string? Resolution { get; init; }
}

[Edits(typeof(Hypothesis))]
internal record HypothesisChange(
    [Reads("line", 500)] string? Title = null,
    [Reads("text", 20_000)] string? Evidence = null,
    [Reads("line")] string? RecoveryPathId = null,
    HypothesisStatus? Status = null,
    [Reads("text", 20_000)] string? Resolution = null
);

[Needs("title")]
internal sealed record NewHypothesis : HypothesisChange;

internal static class Hypotheses
{
    private const string Table = "hypotheses";

    extension(Session db)
    {
        public Task<List<Hypothesis>> AllHypotheses(Incident incident) => db.AllParts<Hypothesis>(Table, incident);

        public Task<Listing<Hypothesis>> ListHypotheses(Incident incident, Paging page) =>
            db.ListParts<Hypothesis>(Table, incident, page);

        public async Task<Hypothesis> GetHypothesis(Incident incident, string id) =>
            await db.FindPart<Hypothesis>(Table, incident, id) ?? throw ProblemException.NotFound("hypothesis", id);

        public async Task<Hypothesis> Raise(Incident incident, HypothesisChange input, Caller caller)
        {
            var raised = await db.SaveHypothesis(
                incident,
                new()
                {
                    Id = db.NewId(),
                    IncidentId = incident.Id,
                    RecoveryPathId = input.RecoveryPathId,
                    Title = input.Title!,
                    Status = input.Status ?? HypothesisStatus.Active,
                    Evidence = input.Evidence,
                    RaisedBy = caller.Name,
                    RaisedAt = db.Now,
                    Resolution = input.Resolution,
                }
            );
            await db.Log(
                incident,
                caller.Name,
                TimelineEventType.Action,
                $"Hypothesis: {raised.Title}",
                raised.Evidence
            );
            return raised;
        }

        public async Task<Hypothesis> ChangeHypothesis(
            Incident incident,
            string id,
            Body<HypothesisChange> body,
            Caller caller
        )
        {
            var (before, change) = (await db.GetHypothesis(incident, id), body.Read());
            var status = change.Status ?? before.Status;
            if (status != before.Status && before.ResolvedAt is not null)
                throw ProblemException.Conflict(
                    $"This hypothesis was {before.Status.Stored()}, and stays so on the record. Raise a new one."
                );
            var after = await db.SaveHypothesis(
                incident,
                before with
                {
                    Title = body.Keep("title", change.Title, before.Title),
                    Status = status,
                    Evidence = body.Or("evidence", change.Evidence, before.Evidence),
                    RecoveryPathId = body.Or("recoveryPathId", change.RecoveryPathId, before.RecoveryPathId),
                    Resolution = body.Or("resolution", change.Resolution, before.Resolution),
                }
            );
            if (after != before)
            {
                var what =
                    status == before.Status ? "changed"
                    : status == HypothesisStatus.Active ? "revisited"
                    : status.Stored();
                await db.Log(
                    incident,
                    caller.Name,
                    TimelineEventType.Action,
                    $"Hypothesis {what}: {after.Title}",
                    IncidentLog.Edits(before, after, "status", "resolvedAt")
                );
            }
            return after;
        }

        private async Task<Hypothesis> SaveHypothesis(Incident incident, Hypothesis hypothesis)
        {
            var mistakes = new Mistakes(db.Now);
            var path = await db.PathIdIn(incident, hypothesis.RecoveryPathId, mistakes);
            mistakes.ThrowIfAny();
            var isSettled = hypothesis.Status is HypothesisStatus.Validated or HypothesisStatus.Eliminated;
            return await db.Put(
                Table,
                hypothesis with
                {
                    RecoveryPathId = path,
                    ResolvedAt = isSettled ? hypothesis.ResolvedAt ?? db.Now : null,
                }
            );
        }
    }
}
