using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>What leaders were last told of an incident, and what they may be told next.</summary>
internal sealed record ReportFacts(
    PublishedLine? Line,
    Proposal? OpenProposal,
    ExposureLine DraftLine,
    Milestone? LastMilestone,
    MilestoneDraft NextMilestone,
    bool HasStatusPage
);

/// <summary>Reads the fireground's <see cref="ReportFacts"/>.</summary>
internal sealed class ReportFactsLoader(
    PublishedLineStore lines,
    ProposalStore proposals,
    PostureDrafter drafter,
    MilestoneStore milestones,
    MilestoneService milestoneService,
    StatusPageService statusPage
)
{
    public async Task<ReportFacts> Load(Incident incident)
    {
        var line = await lines.FindNewest(incident.Id);
        var openProposal = await proposals.FindOpen(incident.Id);
        var draftLine = await drafter.Draft(incident);
        var lastMilestone = await milestones.FindNewest(incident.Id);
        var nextMilestone = await milestoneService.Draft(incident);
        var hasStatusPage = statusPage.IsOfferedFor(incident);
        return new ReportFacts(line, openProposal, draftLine, lastMilestone, nextMilestone, hasStatusPage);
    }
}
