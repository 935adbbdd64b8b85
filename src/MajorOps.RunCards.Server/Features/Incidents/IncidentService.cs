using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Declares, changes, resolves and reopens incidents.</summary>
internal sealed class IncidentService(
    IncidentStore store,
    IncidentWriter writer,
    MarkService marks,
    ITransaction transaction
)
{
    public async Task<Incident> Declare(IncidentChange input, Caller caller, bool isDrill = false)
    {
        var incident = await Draft(input, caller, isDrill);
        return await writer.Save(new IncidentEdit(Before: null, incident, caller));
    }

    /// <summary>No required field holds this up, because an alert has none to give.</summary>
    public async Task<Incident> DeclareFromAlert(IncidentChange input, Caller caller, bool isDrill = false)
    {
        var incident = await Draft(input, caller, isDrill);
        return await writer.Save(new IncidentEdit(Before: null, incident, caller) { IsFromAlert = true });
    }

    public Task<Incident> Change(Incident before, Body<IncidentChange> body, Caller caller)
    {
        var change = body.Read();
        var clearsResolution =
            before.IsResolved() && body.SentOr("resolvedAt", change.ResolvedAt, before.ResolvedAt) is null;
        if (clearsResolution && change.Status is null)
            throw ProblemException.Invalid("/resolvedAt", "To reopen the incident, set 'status' to Active.");

        // After GET, edit, PATCH, the old time of resolution comes back with the new status.
        var newResolution = change.ResolvedAt == before.ResolvedAt ? null : change.ResolvedAt;
        var status = change.Status ?? before.Status;
        if (newResolution is not null && status == before.Status)
            status = IncidentStatus.Resolved;

        var keptResolution = status == IncidentStatus.Resolved ? before.ResolvedAt : null;

        // Setting the status that it already has is a decision too, unless the whole incident was only sent back.
        var confirmsStatus = change.Status is not null && !body.Has("id") && !caller.IsSource;
        var after = change.ApplyTo(before, body.Has) with
        {
            IsStatusSetByHand = before.IsStatusSetByHand || confirmsStatus,
            Status = status,
            ResolvedAt = newResolution ?? keptResolution,
        };
        return writer.Save(new IncidentEdit(before, after, caller));
    }

    public Task<Incident> AssignRoles(Incident before, Body<CommandTeam> body, Caller caller)
    {
        var command = body.Read().ApplyTo(before.Command, body.Has);
        return writer.Save(new IncidentEdit(before, before with { Command = command }, caller));
    }

    public Task<Incident> Move(Incident before, PhaseChange change, Caller caller)
    {
        var after = PhaseRules.Move(before, change);
        return writer.Save(new IncidentEdit(before, after, caller) { Reason = change.Reason });
    }

    /// <summary>Sets marks by hand, all at once, so that several can move together.</summary>
    public async Task<Incident> CorrectMarks(Incident before, IEnumerable<MarkChange> changes, Caller caller)
    {
        var corrected = await marks.WithCorrections(before, changes, caller);
        var resolvedAt = corrected[Mark.Resolved];
        var after = before with
        {
            DetectedAt = corrected[Mark.Detected]!.Value,
            ResolvedAt = resolvedAt,
            Status = resolvedAt is null ? before.Status : IncidentStatus.Resolved,
        };
        return await writer.Save(new IncidentEdit(before, after, caller) { CorrectedMarks = corrected });
    }

    private async Task<Incident> Draft(IncidentChange input, Caller caller, bool isDrill)
    {
        var number = await store.NextNumber();
        var now = transaction.Now;
        var latestDetection = input.ResolvedAt < now ? input.ResolvedAt.Value : now;
        var detectedAt = input.DetectedAt ?? latestDetection;
        var impliedStatus = input.ResolvedAt is null ? IncidentStatus.Active : IncidentStatus.Resolved;
        var blank = new Incident
        {
            Id = transaction.NewId(),
            Number = number,
            Title = "",
            Severity = default,
            Status = input.Status ?? impliedStatus,
            Phase = Phase.Alert,
            PhaseEnteredAt = detectedAt,
            DetectedAt = detectedAt,
            ResolvedAt = input.ResolvedAt,
            OpenedBy = caller.Email,
            CreatedAt = now,
            IsDrill = isDrill,
        };
        return input.ApplyTo(blank, wasSent: _ => true);
    }
}
