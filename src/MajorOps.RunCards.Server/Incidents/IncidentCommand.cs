using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

[Edits(typeof(Incident))]
internal sealed record NewIncident(
    [Reads("line", 300)] string Title,
    IncidentSeverity Severity,
    [Reads("text", 20_000)] string? Description = null,
    IncidentStatus? Status = null,
    DateTimeOffset? DetectedAt = null,
    DateTimeOffset? ResolvedAt = null,
    [Reads("line")] IReadOnlyList<string>? AffectedSystems = null,
    [Reads("url", 2000)] string? BridgeUrl = null,
    [Reads("line")] string? ExternalId = null,
    [Reads("url", 2000)] string? ExternalUrl = null);

[Edits(typeof(Incident))]
internal sealed record IncidentChange(
    [Reads("line", 300)] string? Title = null,
    IncidentSeverity? Severity = null,
    [Reads("text", 20_000)] string? Description = null,
    IncidentStatus? Status = null,
    DateTimeOffset? DetectedAt = null,
    DateTimeOffset? ResolvedAt = null,
    [Reads("line")] IReadOnlyList<string>? AffectedSystems = null,
    [Reads("url", 2000)] string? BridgeUrl = null,
    [Reads("line")] string? ExternalId = null,
    [Reads("url", 2000)] string? ExternalUrl = null);

/// <summary>Declares, changes, resolves and reopens incidents.</summary>
internal sealed class IncidentCommand(Session db, Caller caller)
{
    public async Task<Incident> Declare(NewIncident input)
    {
        var number = await db.NextIncidentNumber();
        var status = input.Status ?? (input.ResolvedAt is null ? IncidentStatus.Active : IncidentStatus.Resolved);
        var detected = input.DetectedAt ?? new[] { input.ResolvedAt, db.Now }.Min()!.Value;
        var incident = await Save(new Incident
        {
            Id = db.NewId(),
            Number = number,
            Title = input.Title,
            Description = input.Description,
            Severity = input.Severity,
            Status = status,
            DetectedAt = detected,
            ResolvedAt = input.ResolvedAt ?? (status == IncidentStatus.Resolved ? NowOrAfter(detected) : null),
            AffectedSystems = [.. input.AffectedSystems ?? []],
            BridgeUrl = input.BridgeUrl,
            ExternalId = input.ExternalId,
            ExternalUrl = input.ExternalUrl,
            OpenedBy = caller.Email,
            CreatedAt = db.Now,
        });

        // A past incident is only being written down, and is news to nobody.
        await (status == IncidentStatus.Resolved ? db.Record("incident.recorded", incident.Id, caller.Email) : db.Announce("incident.opened", incident.Id, caller.Email));
        return incident;
    }

    public async Task<Incident> Change(Incident before, Body<IncidentChange> body)
    {
        var change = body.Read();
        if (body.Has("title") && change.Title is null)
            throw ProblemException.Invalid("/title", "An incident needs a title.");

        // After GET, edit, PATCH, the old time of resolution comes back with the new status.
        var newResolution = change.ResolvedAt == before.ResolvedAt ? null : change.ResolvedAt;
        var status = newResolution is not null && (change.Status ?? before.Status) == before.Status ? IncidentStatus.Resolved : change.Status ?? before.Status;
        var detected = change.DetectedAt ?? before.DetectedAt;
        var after = await Save(before with
        {
            Title = change.Title ?? before.Title,
            Description = body.Or("description", change.Description, before.Description),
            Severity = change.Severity ?? before.Severity,
            Status = status,
            DetectedAt = detected,
            ResolvedAt = newResolution ?? (status == IncidentStatus.Resolved ? before.ResolvedAt ?? NowOrAfter(detected) : null),
            AffectedSystems = [.. body.Or("affectedSystems", change.AffectedSystems, before.AffectedSystems) ?? []],
            BridgeUrl = body.Or("bridgeUrl", change.BridgeUrl, before.BridgeUrl),
            ExternalId = body.Or("externalId", change.ExternalId, before.ExternalId),
            ExternalUrl = body.Or("externalUrl", change.ExternalUrl, before.ExternalUrl),
        });
        if (ColumnTypes.ToJson(after) == ColumnTypes.ToJson(before))
            return after;

        var resolves = after.ResolvedAt is not null && before.ResolvedAt is null;
        if (resolves)
            await new PostureDesk(db, after).StandDown();
        if (after.ResolvedAt is not null)
            await db.OpenReviews(after);
        await db.Announce(resolves ? "incident.resolved" : "incident.updated", after.Id, caller.Email);
        return after;
    }

    // The time of detection may come from a clock that runs ahead of ours.
    private DateTimeOffset NowOrAfter(DateTimeOffset detected) => detected > db.Now ? detected : db.Now;

    private Task<Incident> Save(Incident incident)
    {
        var mistakes = new Mistakes(db.Now);
        mistakes.Happened("detectedAt", incident.DetectedAt);
        mistakes.Happened("resolvedAt", incident.ResolvedAt, "detectedAt", incident.DetectedAt);
        if (incident is { ResolvedAt: not null, Status: not IncidentStatus.Resolved })
            mistakes.Add("resolvedAt", $"An incident that is {incident.Status} has no 'resolvedAt'.");
        mistakes.ThrowIfAny();
        return db.SaveIncident(incident);
    }
}
