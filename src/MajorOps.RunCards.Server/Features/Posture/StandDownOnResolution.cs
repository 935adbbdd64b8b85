using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>On resolution, a line still waiting is dropped: it would tell leaders of an incident now over.</summary>
internal sealed class StandDownOnResolution(ProposalStore proposals, PosturePublisher publisher)
    : IIncidentResolvedHandler
{
    public async Task OnResolved(Incident incident)
    {
        var proposal = await proposals.FindOpen(incident.Id);
        if (proposal is not null)
            await publisher.CloseEarly(proposal);
    }
}
