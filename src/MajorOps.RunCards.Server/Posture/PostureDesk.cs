using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Posture;

/// <summary>A whole line, or single fields that are laid over the draft.</summary>
internal sealed record NewProposal(
    [Reads("exposure")] string? Line = null,
    [Reads("line", 500)] string? Context = null,
    int? Escalation = null,
    int? Teams = null,
    int? Vendors = null,
    Confidence? Confidence = null,
    PathState? RecoveryPath = null
);

internal sealed record NewObjection([Reads("exposure")] string Line, [Reads("line", 500)] string? Reason = null);

/// <summary>One incident's posture, and the decision rule: anything can be objected to for a while, bad news does not wait, and the harsher line stands.</summary>
internal sealed class PostureDesk(Session db, Incident incident)
{
    /// <summary>E, T and V come from the record, and fall with it. C, R, and an E or V that the MIM raised above the record, are as last published.</summary>
    public async Task<ExposureLine> Draft()
    {
        var ((escalation, vendors), teams) = (await FromRoster(), await db.TeamsAtWork(incident));
        if (await db.LastLines(incident, 1) is not [var last])
            return ExposureLine.NotAssessed with { Escalation = escalation, Teams = teams, Vendors = vendors };
        var (line, then) = (ExposureLine.Parse(last.Line), await db.GetProposal(incident, last.PostureId));
        return line with
        {
            Escalation = Math.Max(escalation, line.Escalation > then.RosterEscalation ? line.Escalation : 0),
            Teams = teams,
            Vendors = Math.Max(vendors, line.Vendors > then.RosterVendors ? line.Vendors : 0),
        };
    }

    public async Task<Proposal> Propose(NewProposal input, Caller caller, TimeSpan window)
    {
        if (incident.ResolvedAt is not null)
            throw ProblemException.Conflict($"{incident.Key} is resolved. Reopen it to publish a posture.");
        await SettleIfDue();
        var (line, published, earlier) = (await Compose(input), await Published(), await db.OpenProposal(incident));
        var waits = published is { } current && line.IsMilderInSomeField(current);
        var roster = await FromRoster();
        var proposal = new Proposal
        {
            Id = db.NewId(),
            IncidentId = incident.Id,
            Line = line.ToString(),
            Context = input.Context,
            State = waits ? ProposalState.Pending : ProposalState.Published,
            IsOpen = true,
            ProposedBy = caller.Email,
            ProposedAt = db.Now,
            ObjectionsCloseAt = db.Now + window,
            RosterEscalation = roster.Escalation,
            RosterVendors = roster.Vendors,
        };

        // Objections move on to the new proposal, so proposing again is no way round one.
        if (earlier is not null)
            await Close(earlier, earlier.State == ProposalState.Pending ? ProposalState.Superseded : earlier.State);
        await db.SaveProposal(proposal);
        foreach (var objection in earlier?.Objections ?? [])
            await db.SaveObjection(incident, objection with { PostureId = proposal.Id });
        if (waits)
            await db.Log(incident, caller.Name, TimelineEventType.Update, $"Posture proposed: {line}", input.Context);

        // A waiting line's words wait with it: "all clear" must not go out beside its harsher fields.
        if (!waits)
            await Publish(proposal, line);
        else if (window > TimeSpan.Zero && line.Merge(published!.Value) != published)
            await Publish(
                proposal with
                {
                    Context = (await db.LastLines(incident, 1))[0].Context,
                },
                line.Merge(published.Value)
            );
        await SettleIfDue();
        return await db.GetProposal(incident, proposal.Id);
    }

    public async Task<Objection> Object(string proposalId, Body<NewObjection> body, Caller caller)
    {
        var proposal = await db.GetProposal(incident, proposalId);
        var (line, reason) = body.Read();
        EnsureOpen(proposal);
        var objection = new Objection
        {
            Id = db.NewId(),
            PostureId = proposal.Id,
            Line = line,
            Reason = reason,
            Author = caller.Email,
            CreatedAt = db.Now,
        };
        await db.SaveObjection(incident, objection);
        await db.Log(incident, caller.Name, TimelineEventType.Update, $"Objection to the posture: {line}", reason);
        return objection;
    }

    public async Task Withdraw(string objectionId, Caller caller)
    {
        var objection = await db.GetObjection(incident, objectionId);
        if (objection.Author != caller.Email)
            throw ProblemException.Forbidden($"Only {objection.Author}, who raised the objection, can withdraw it.");
        EnsureOpen(await db.GetProposal(incident, objection.PostureId));
        await db.SaveObjection(incident, objection with { WithdrawnAt = objection.WithdrawnAt ?? db.Now });
        if (objection.WithdrawnAt is null)
            await db.Log(incident, caller.Name, TimelineEventType.Update, $"Objection withdrawn: {objection.Line}");
    }

    /// <summary>Closing and publishing are one transaction, so the line goes out once, whichever process gets here and whenever.</summary>
    public async Task SettleIfDue()
    {
        if (await db.OpenProposal(incident) is not { } proposal || proposal.ObjectionsCloseAt > db.Now)
            return;
        var outcome = Outcome(proposal);
        await Close(proposal, ProposalState.Published);
        if (proposal.State == ProposalState.Pending || outcome.ToString() != proposal.Line)
            await Publish(proposal, outcome);
    }

    /// <summary>On resolution, a line still waiting is dropped: it would tell leaders of an incident that is over.</summary>
    public async Task StandDown()
    {
        if (await db.OpenProposal(incident) is { } proposal)
            await Close(proposal, proposal.State == ProposalState.Pending ? ProposalState.Superseded : proposal.State);
    }

    /// <summary>The line that will stand if nothing changes before the window closes.</summary>
    public static ExposureLine Outcome(Proposal proposal) =>
        proposal.Objections.Aggregate(ExposureLine.Parse(proposal.Line), (line, objection) =>
            line.Merge(ExposureLine.Parse(objection.Line))
        );

    private async Task<ExposureLine> Compose(NewProposal input)
    {
        var mistakes = new Mistakes(db.Now);
        if (input.Line is not null && input != new NewProposal(input.Line, input.Context))
            mistakes.Add("line", "Give 'line' or single fields, not both.");
        foreach (
            var (field, value, most) in new[]
            {
                ("escalation", input.Escalation, ExposureLine.MostEscalation),
                ("teams", input.Teams, ExposureLine.MostCount),
                ("vendors", input.Vendors, ExposureLine.MostCount),
            }
        )
        {
            if (value < 0 || value > most)
                mistakes.Add(field, $"'{field}' must be from 0 to {most}.");
        }
        mistakes.ThrowIfAny();

        var draft = input.Line is { } line ? ExposureLine.Parse(line) : await Draft();
        return new(
            input.Escalation ?? draft.Escalation,
            input.Teams ?? draft.Teams,
            input.Vendors ?? draft.Vendors,
            input.Confidence ?? draft.Confidence,
            input.RecoveryPath ?? draft.RecoveryPath
        );
    }

    private async Task<(int Escalation, int Vendors)> FromRoster()
    {
        var present = await db.OnScene(incident);
        return (
            present.Exists(person => person.IsExecutive) ? 3
            : present.Exists(person => person.RapidEscalationFlag) ? 2
            : incident.Command.Leader is null ? 0
            : 1,
            incident
                .Vendors.Concat(present.Select(person => person.Vendor).OfType<string>())
                .DistinctBy(TeamStore.KeyOf)
                .Count()
        );
    }

    private async Task<ExposureLine?> Published() =>
        await db.LastLines(incident, 1) is [var last] ? ExposureLine.Parse(last.Line) : null;

    private async Task Publish(Proposal proposal, ExposureLine line)
    {
        await db.AddLine(proposal, line.ToString());
        await db.Log(
            incident,
            await db.NameOf(proposal.ProposedBy),
            TimelineEventType.Update,
            $"Posture {line}",
            proposal.Context,
            Visibility.Public
        );
        await db.Announce("posture.published", incident.Id, proposal.ProposedBy);
    }

    private async Task Close(Proposal proposal, ProposalState state)
    {
        await db.SaveProposal(proposal with { State = state, IsOpen = false });
        await db.Record("posture.closed", incident.Id, null);
    }

    private void EnsureOpen(Proposal proposal)
    {
        if (proposal.ObjectionsCloseAt <= db.Now)
            throw ProblemException.Conflict("The window for objections has closed.");
        if (!proposal.IsOpen)
            throw ProblemException.Conflict(
                incident.ResolvedAt is null
                    ? "A newer proposal has replaced this one. Object to that."
                    : $"{incident.Key} is resolved."
            );
    }
}
