using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>Raises and withdraws objections to a proposed line.</summary>
internal sealed class ObjectionService(
    ProposalStore proposals,
    PostureService posture,
    Timeline timeline,
    ITransaction transaction
)
{
    /// <summary>An inherited objection is still found under the proposal that it was raised on.</summary>
    public async Task<Objection> Get(Incident incident, string proposalId, string id)
    {
        await posture.GetProposal(incident, proposalId);
        return await Get(incident, id);
    }

    public async Task<Objection> Get(Incident incident, string id) =>
        await proposals.FindObjection(incident.Id, id) ?? throw ProblemException.NotFound("objection", id);

    public async Task<Objection> Raise(Incident incident, string proposalId, Body<NewObjection> body, Caller caller)
    {
        var proposal = await posture.GetProposal(incident, proposalId);
        var input = body.Read();
        ObjectionRule.EnsureOpen(proposal, incident, transaction.Now);

        var objection = new Objection
        {
            Id = transaction.NewId(),
            PostureId = proposal.Id,
            Line = input.Line,
            Reason = input.Reason,
            Author = caller.Email,
            CreatedAt = transaction.Now,
        };
        await proposals.SaveObjection(incident.Id, objection);

        var title = $"Objection to the posture: {input.Line}";
        await timeline.Add(incident, caller.Name, TimelineEventType.Update, title, input.Reason);
        return objection;
    }

    public async Task Withdraw(Incident incident, Objection objection, Caller caller)
    {
        if (objection.Author != caller.Email)
            throw ProblemException.Forbidden($"Only {objection.Author}, who raised the objection, can withdraw it.");

        var proposal = await posture.GetProposal(incident, objection.PostureId);
        ObjectionRule.EnsureOpen(proposal, incident, transaction.Now);

        await proposals.SaveObjection(
            incident.Id,
            objection with
            {
                WithdrawnAt = objection.WithdrawnAt ?? transaction.Now,
            }
        );
        if (objection.WithdrawnAt is not null)
            return;

        await timeline.Add(incident, caller.Name, TimelineEventType.Update, $"Objection withdrawn: {objection.Line}");
    }
}
