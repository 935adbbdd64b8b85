using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Incidents;
using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>Takes a MIM's proposals for an incident's posture, and publishes what need not wait.</summary>
internal sealed class PostureService(
    ProposalStore proposals,
    PublishedLineStore lines,
    PostureDrafter drafter,
    PosturePublisher publisher,
    Timeline timeline,
    IOptions<PostureSettings> settings,
    ITransaction transaction
)
{
    public Task<Listing<PublishedLine>> ListLines(Incident incident, PageRequest page) => lines.List(incident.Id, page);

    public async Task<Proposal> GetProposal(Incident incident, string id) =>
        await proposals.Find(incident.Id, id) ?? throw ProblemException.NotFound("posture", id);

    public async Task<PostureDraft> Draft(Incident incident)
    {
        var line = await drafter.Draft(incident);
        var open = await proposals.FindOpen(incident.Id);
        return new PostureDraft(
            line.ToString(),
            line.Escalation,
            line.Teams,
            line.Vendors,
            line.Confidence,
            line.RecoveryPath,
            open
        );
    }

    /// <summary>Proposes a line, with the window for objections that the settings give.</summary>
    public Task<Proposal> Propose(Incident incident, NewProposal input, Caller caller) =>
        Propose(incident, input, caller, settings.Value.ObjectionWindow);

    public async Task<Proposal> Propose(Incident incident, NewProposal input, Caller caller, TimeSpan window)
    {
        if (incident.IsResolved())
            throw ProblemException.Conflict($"{incident.Key} is resolved. Reopen it to publish a posture.");

        await publisher.SettleIfDue(incident);
        var line = await drafter.Compose(incident, input);
        var last = await lines.FindNewest(incident.Id);
        var roster = await drafter.CountRoster(incident);
        var mustWait = ObjectionRule.MustWait(line, last);
        var proposal = new Proposal
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            Line = line.ToString(),
            Context = input.Context,
            State = mustWait ? ProposalState.Pending : ProposalState.Published,
            IsOpen = true,
            ProposedBy = caller.Email,
            ProposedAt = transaction.Now,
            ObjectionsCloseAt = transaction.Now + window,
            RosterEscalation = roster.Escalation,
            RosterVendors = roster.Vendors,
        };
        await ReplaceOpenProposal(proposal);

        if (mustWait)
            await Hold(incident, proposal, line, last!, caller);
        else
            await publisher.Publish(incident, proposal, line);

        // A window of zero has closed already.
        await publisher.SettleIfDue(incident);
        return await GetProposal(incident, proposal.Id);
    }

    // Objections move on to the new proposal, so proposing again is no way round one.
    private async Task ReplaceOpenProposal(Proposal proposal)
    {
        var earlier = await proposals.FindOpen(proposal.IncidentId);
        if (earlier is not null)
            await publisher.CloseEarly(earlier);

        await proposals.Save(proposal);
        foreach (var objection in earlier?.Objections ?? [])
            await proposals.SaveObjection(proposal.IncidentId, objection with { PostureId = proposal.Id });
    }

    private async Task Hold(Incident incident, Proposal proposal, ExposureLine line, PublishedLine last, Caller caller)
    {
        var title = $"Posture proposed: {line}";
        await timeline.Add(incident, caller.Name, TimelineEventType.Update, title, proposal.Context);

        // A waiting line's words wait with it: "all clear" must not go out beside its harsher fields.
        var hasWindow = proposal.ObjectionsCloseAt > proposal.ProposedAt;
        if (hasWindow && ObjectionRule.FindBadNews(line, last) is { } badNews)
            await publisher.Publish(incident, proposal with { Context = last.Context }, badNews);
    }
}
