using System.Text.Json.Serialization;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Fireground;

[JsonConverter(typeof(CamelCaseEnum<RecoveryPathStatus>))]
internal enum RecoveryPathStatus
{
    Active,
    Successful,
    Abandoned,
    Paused,
}

/// <summary>One thread of technical work. Its phase is its own, and moves either way.</summary>
internal sealed record RecoveryPath : IPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string Title { get; init; }

    public required RecoveryPathStatus Status { get; init; }

    public required Phase Phase { get; init; }

    public required DateTimeOffset PhaseEnteredAt { get; init; }

    public string? Owner { get; init; }

    public string? CurrentBet { get; init; }

    public required DateTimeOffset OpenedAt { get; init; }

    public DateTimeOffset? ClosedAt { get; init; }

    public string? Notes { get; init; }

    [NotStored]
    public IReadOnlyList<Hypothesis> Hypotheses { get; init; } = [];
}

[Edits(typeof(RecoveryPath))]
internal record RecoveryPathChange(
    [Reads("line", 300)] string? Title = null,
    RecoveryPathStatus? Status = null,
    Phase? Phase = null,
    [Reads("line")] string? Owner = null,
    [Reads("line", 500)] string? CurrentBet = null,
    [Reads("text", 20_000)] string? Notes = null
);

[Needs("title")]
internal sealed record NewRecoveryPath : RecoveryPathChange;

internal static class RecoveryPaths
{
    private const string Table = "recovery_paths";

    extension(Session db)
    {
        public async Task<Listing<RecoveryPath>> ListPaths(Incident incident, Paging page)
        {
            var hypotheses = (await db.AllHypotheses(incident)).ToLookup(hypothesis => hypothesis.RecoveryPathId);
            return (await db.ListParts<RecoveryPath>(Table, incident, page)).Select(path =>
                path with
                {
                    Hypotheses = [.. hypotheses[path.Id]],
                }
            );
        }

        public async Task<RecoveryPath> GetPath(Incident incident, string id) =>
            await db.FindPart<RecoveryPath>(Table, incident, id) is { } path
                ? path with
                {
                    Hypotheses = (await db.AllHypotheses(incident)).FindAll(hypothesis =>
                        hypothesis.RecoveryPathId == path.Id
                    ),
                }
                : throw ProblemException.NotFound("recovery path", id);

        public async Task<string?> PathIdIn(Incident incident, string? id, Mistakes mistakes)
        {
            var path = id is null ? null : await db.FindPart<RecoveryPath>(Table, incident, id);
            if (id is not null && path is null)
                mistakes.Add("recoveryPathId", $"{incident.Key} has no recovery path {Prose.Quote(id)}.");
            return path?.Id;
        }

        public async Task<RecoveryPath> OpenPath(Incident incident, RecoveryPathChange input, Caller caller)
        {
            var path = await db.SavePath(
                new()
                {
                    Id = db.NewId(),
                    IncidentId = incident.Id,
                    Title = input.Title!,
                    Status = input.Status ?? RecoveryPathStatus.Active,
                    Phase = input.Phase ?? incident.Phase,
                    PhaseEnteredAt = db.Now,
                    Owner = input.Owner,
                    CurrentBet = input.CurrentBet,
                    OpenedAt = db.Now,
                    Notes = input.Notes,
                }
            );
            await db.Log(
                incident,
                caller.Name,
                TimelineEventType.Action,
                $"Path opened: {path.Title}",
                Prose.Dotted(path.Owner, path.CurrentBet)
            );
            return path;
        }

        public async Task<RecoveryPath> ChangePath(
            Incident incident,
            string id,
            Body<RecoveryPathChange> body,
            Caller caller
        )
        {
            var (before, change) = (await db.GetPath(incident, id), body.Read());
            var path = await db.SavePath(
                before with
                {
                    Title = body.Keep("title", change.Title, before.Title),
                    Status = change.Status ?? before.Status,
                    Phase = change.Phase ?? before.Phase,
                    PhaseEnteredAt = (change.Phase ?? before.Phase) == before.Phase ? before.PhaseEnteredAt : db.Now,
                    Owner = body.Or("owner", change.Owner, before.Owner),
                    CurrentBet = body.Or("currentBet", change.CurrentBet, before.CurrentBet),
                    Notes = body.Or("notes", change.Notes, before.Notes),
                }
            );
            if (IncidentLog.Edits(before, path, "phaseEnteredAt", "closedAt") is { } edits)
                await db.Log(incident, caller.Name, TimelineEventType.Action, $"Path changed: {path.Title}", edits);
            return path;
        }

        private Task<RecoveryPath> SavePath(RecoveryPath path) =>
            db.Put(
                Table,
                path with
                {
                    ClosedAt = path.Status is RecoveryPathStatus.Successful or RecoveryPathStatus.Abandoned
                        ? path.ClosedAt ?? db.Now
                        : null,
                }
            );
    }
}
