using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.People;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>Tells leaders a line, and closes proposals.</summary>
internal sealed class PosturePublisher(
    ProposalStore proposals,
    PublishedLineStore lines,
    IncidentReader incidents,
    UserStore users,
    Timeline timeline,
    IIncidentAnnouncer announcer,
    EventLog events,
    ITransaction transaction
)
{
    public async Task Publish(Incident incident, Proposal proposal, ExposureLine line)
    {
        await lines.Add(proposal, line.ToString());

        var actor = await users.DisplayNameOf(proposal.ProposedBy);
        var title = $"Posture {line}";
        await timeline.Add(incident, actor, TimelineEventType.Update, title, proposal.Context, Visibility.Public);
        await announcer.Announce("posture.published", incident.Id, proposal.ProposedBy);
    }

    public async Task SettleIfDue(string incidentId)
    {
        var incident = await incidents.Get(incidentId);
        await SettleIfDue(incident);
    }

    /// <summary>
    /// Closing and publishing are one transaction, so the line goes out once, whichever process gets here and whenever.
    /// </summary>
    public async Task SettleIfDue(Incident incident)
    {
        var proposal = await proposals.FindOpen(incident.Id);
        if (proposal is null || proposal.ObjectionsCloseAt > transaction.Now)
            return;

        var outcome = ObjectionRule.Outcome(proposal);
        await Close(proposal with { State = ProposalState.Published });

        var isAlreadyOut = proposal.State != ProposalState.Pending && outcome.ToString() == proposal.Line;
        if (!isAlreadyOut)
            await Publish(incident, proposal, outcome);
    }

    /// <summary>Closes a proposal before its window ends. A line that was still waiting never goes out.</summary>
    public Task CloseEarly(Proposal proposal)
    {
        var state = proposal.State == ProposalState.Pending ? ProposalState.Superseded : proposal.State;
        return Close(proposal with { State = state });
    }

    private async Task Close(Proposal proposal)
    {
        await proposals.Save(proposal with { IsOpen = false });
        await events.Record("posture.closed", proposal.IncidentId, actor: null);
    }
}
