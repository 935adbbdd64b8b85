using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Alerts;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

internal sealed record PhaseChange(Phase Phase, [Reads("text", 5000)] string? Reason = null);

[Edits(typeof(MarkTime))]
internal sealed record MarkChange([Reads("line")] string Mark, DateTimeOffset? At = null);

/// <summary>Declares, changes, resolves and reopens incidents, and keeps their status, phase and marks in step.</summary>
internal sealed class IncidentCommand(Session db, Caller caller, Lifecycle lifecycle)
{
    public Lifecycle Lifecycle => lifecycle;

    public static ValueTask<IncidentCommand?> BindAsync(HttpContext http) =>
        ValueTask.FromResult<IncidentCommand?>(
            new(
                http.Features.Get<Session>()!,
                http.Features.Get<Caller>()!,
                http.RequestServices.GetRequiredService<AgencySync>().Files.Settings.Lifecycle
            )
        );

    /// <summary>For what a source does. No required field holds it up, because nobody is there to fill one in.</summary>
    public static IncidentCommand For(string source, Session db, Lifecycle lifecycle) =>
        new(db, Caller.OfSource(source), lifecycle with { RequiredFields = [] });

    public async Task<Incident> Declare(IncidentChange input, bool isDrill = false)
    {
        var number = await db.NextIncidentNumber();
        var detected = input.DetectedAt ?? new[] { input.ResolvedAt, db.Now }.Min()!.Value;
        var blank = new Incident
        {
            Id = db.NewId(),
            Number = number,
            Title = "",
            Severity = default,
            Status = input.Status ?? (input.ResolvedAt is null ? IncidentStatus.Active : IncidentStatus.Resolved),
            Phase = Phase.Alert,
            PhaseEnteredAt = detected,
            DetectedAt = detected,
            ResolvedAt = input.ResolvedAt,
            OpenedBy = caller.Email,
            CreatedAt = db.Now,
            IsDrill = isDrill,
        };
        return await Save(null, input.Over(blank, _ => true));
    }

    public Task<Incident> Change(Incident before, Body<IncidentChange> body)
    {
        var change = body.Read();
        if (
            before.ResolvedAt is not null
            && change.Status is null
            && body.Or("resolvedAt", change.ResolvedAt, before.ResolvedAt) is null
        )
            throw ProblemException.Invalid("/resolvedAt", "To reopen the incident, set 'status' to Active.");

        // After GET, edit, PATCH, the old time of resolution comes back with the new status.
        var newResolution = change.ResolvedAt == before.ResolvedAt ? null : change.ResolvedAt;
        var status =
            newResolution is not null && (change.Status ?? before.Status) == before.Status
                ? IncidentStatus.Resolved
                : change.Status ?? before.Status;

        // Setting the status that it already has is a decision too, unless the whole incident was only sent back.
        var confirmsStatus = change.Status is not null && !body.Has("id") && !caller.IsSource;
        return Save(
            before,
            change.Over(before, body.Has) with
            {
                IsStatusSetByHand = before.IsStatusSetByHand || confirmsStatus,
                Status = status,
                ResolvedAt = newResolution ?? (status == IncidentStatus.Resolved ? before.ResolvedAt : null),
            }
        );
    }

    public Task<Incident> Assign(Incident before, Body<CommandTeam> body) =>
        Save(before, before with { Command = IncidentChange.CommandOver(before.Command, body.Read(), body.Has) });

    /// <summary>The last phase resolves the incident, and going back makes it Active again.</summary>
    public Task<Incident> Move(Incident before, PhaseChange change)
    {
        if (change.Phase < before.Phase && change.Phase is not (Phase.Gather or Phase.Assess))
            throw ProblemException.Invalid(
                "/phase",
                $"{before.Key} is at {before.Phase}. It can move forward, or back to Gather or Assess."
            );
        if (change.Phase < before.Phase && change.Reason is null)
            throw ProblemException.Invalid("/reason", $"Give the reason for going back to {change.Phase}.");
        var after = before with { Phase = change.Phase };
        return Save(
            before,
            change.Phase == Phase.Resolution ? after with { Status = IncidentStatus.Resolved }
                : change.Phase >= before.Phase ? after
                : after with { Status = IncidentStatus.Active, ResolvedAt = null },
            change.Reason
        );
    }

    /// <summary>Sets marks by hand, all at once, so that several can move together.</summary>
    public async Task<Incident> Correct(Incident before, IEnumerable<MarkChange> changes)
    {
        var (marks, mistakes) = (await db.MarksOf(before, lifecycle), new Mistakes(db.Now));
        foreach (var (typed, at) in changes)
        {
            if (lifecycle.MarkSpelt(typed)?.Slug is not { } mark)
                mistakes.Add("mark", lifecycle.NoSuchMark(typed));
            else if (at is null && mark is Mark.Detected or Mark.Resolved && marks[mark] is not null)
                mistakes.Add(
                    "at",
                    $"The mark '{mark}' cannot be cleared{(mark == Mark.Resolved ? ". Reopen the incident instead" : "")}."
                );
            else if (at > db.Now + Mistakes.ClockSkew)
                mistakes.Add("at", $"The time of '{mark}' is in the future.");
            else if (at != marks[mark])
                marks.Set(mark, at, caller.Name);
        }
        marks.CheckOrder(mistakes);
        mistakes.ThrowIfAny();
        var status = marks[Mark.Resolved] is null ? before.Status : IncidentStatus.Resolved;
        return await Save(
            before,
            before with
            {
                DetectedAt = marks[Mark.Detected]!.Value,
                ResolvedAt = marks[Mark.Resolved],
                Status = status,
            },
            corrected: marks
        );
    }

    public async Task FollowAfterAction(Incident incident, DateTimeOffset? completedAt)
    {
        var before = await db.MarksOf(incident, lifecycle);
        var marks = before.Copy();
        marks.FollowAfterAction(completedAt, db.Now);
        Check(incident, incident, before, marks);
        await db.SaveMarks(incident, marks);
    }

    private static bool IsEmpty(Incident incident, string field) =>
        field
            .Split('.')
            .Aggregate(JsonSerializer.SerializeToNode(incident, JsonFormat.Compact), (node, key) => node![key])
            is null
                or JsonArray { Count: 0 };

    private async Task<Incident> Save(Incident? before, Incident after, string? reason = null, Marks? corrected = null)
    {
        var marksBefore = before is null ? new Marks(lifecycle) : await db.MarksOf(before, lifecycle);
        var marks = corrected ?? marksBefore.Copy();
        after = WithPhase(
            before,
            after with
            {
                ResolvedAt = after.ResolvedAt
                    ?? (
                        after.Status == IncidentStatus.Resolved
                            ? marks.Next(Mark.Resolved, after.DetectedAt > db.Now ? after.DetectedAt : db.Now)
                            : null
                    ),
            }
        );
        marks.Follow(before, after, db.Now);
        Check(before, after, marksBefore, marks);

        var entries = IncidentLog
            .Between(before, after, reason)
            .Concat(IncidentLog.Between(marksBefore, marks))
            .ToList();
        await db.Put(
            "incidents",
            after = after with
            {
                IsStatusSetByHand =
                    after.IsStatusSetByHand
                    || (before is not null && before.Status != after.Status && !caller.IsSource),
            }
        );
        if (entries.Count == 0)
            return after;
        await db.SaveMarks(after, marks);
        foreach (var (type, title, description) in entries)
            await db.Log(
                after,
                caller.Name,
                type,
                title,
                description,
                phase: type == TimelineEventType.Phase ? after.Phase : null
            );

        var resolves = after.ResolvedAt is not null && before?.ResolvedAt is null;
        if (before is not null)
            await FollowUp(before, after, resolves);

        // A past incident is only being written down, and is news to nobody.
        await (
            before is null && resolves
                ? db.Record("incident.recorded", after.Id, caller.Email)
                : db.Announce(
                    before is null ? "incident.opened"
                        : resolves ? "incident.resolved"
                        : "incident.updated",
                    after.Id,
                    caller.Email
                )
        );
        return await db.GetIncident(after.Id);
    }

    private async Task FollowUp(Incident before, Incident after, bool resolves)
    {
        if (after.Status == IncidentStatus.Active && before.Status != IncidentStatus.Active)
            await db.UntickAll(after);
        if (resolves)
        {
            await new PostureDesk(db, after).StandDown();
            await db.LogUnmetCriteria(after, caller);
        }
        if (resolves && after.IsDrill)
            await db.ClearAlertsOf(after.Id);
        if (after.ResolvedAt is not null)
            await db.OpenReviews(after);
    }

    private Incident WithPhase(Incident? before, Incident after) =>
        after.ResolvedAt is { } resolved
            ? after with
            {
                Phase = Phase.Resolution,
                PhaseEnteredAt = resolved,
                NextUpdateEta = null,
            }
        : after.Phase == Phase.Resolution ? after with { Phase = Phase.Assess, PhaseEnteredAt = db.Now }
        : before is not null && after.Phase != before.Phase ? after with { PhaseEnteredAt = db.Now }
        : after;

    private void Check(Incident? before, Incident after, Marks marksBefore, Marks marks)
    {
        var mistakes = new Mistakes(db.Now);
        mistakes.Happened("detectedAt", after.DetectedAt);
        mistakes.Happened("resolvedAt", after.ResolvedAt, "detectedAt", after.DetectedAt);
        mistakes.Happened("alert/issueTime", after.Alert.IssueTime);
        mistakes.Happened("alert/resolveTime", after.Alert.ResolveTime, "alert/issueTime", after.Alert.IssueTime);
        if (after is { ResolvedAt: not null, Status: not IncidentStatus.Resolved })
            mistakes.Add("resolvedAt", $"An incident that is {after.Status} has no 'resolvedAt'.");
        if (after.Alert.CustomerCount < 0)
            mistakes.Add("alert/customerCount", "'customerCount' cannot be negative.");

        // A rule made after an incident passed its mark holds up only that incident's next step.
        foreach (
            var (field, from) in lifecycle.RequiredFields.Where(rule =>
                lifecycle.PlaceOf(rule.From) <= marks.Furthest && IsEmpty(after, rule.Field)
            )
        )
        {
            if (before is null || marks.Furthest > marksBefore.Furthest || !IsEmpty(before, field))
                mistakes.Add(
                    field.Replace('.', '/'),
                    $"'{field}' needs a value from the mark {lifecycle.NameOf(from)} on."
                );
        }

        // Marks may be out of order only because the lifecycle was rearranged since, which must not freeze the incident.
        if (
            !(after.ResolvedAt < after.DetectedAt)
            && (after.DetectedAt != before?.DetectedAt || after.ResolvedAt != before.ResolvedAt)
        )
            marks.CheckOrder(mistakes, after.DetectedAt != before?.DetectedAt ? "detectedAt" : "resolvedAt");
        mistakes.ThrowIfAny();
    }
}
