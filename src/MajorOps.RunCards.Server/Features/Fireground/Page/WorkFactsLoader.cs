using MajorOps.RunCards.Server.Features.Handovers;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.People;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Who is on an incident, who could be paged, and what is being tried.</summary>
internal sealed record WorkFacts(
    IReadOnlyList<TeamPage> Pages,
    IReadOnlyList<string> TeamNames,
    IReadOnlyList<IncidentParticipant> OnScene,
    IReadOnlyList<RecoveryPath> Paths,
    IReadOnlyList<Hypothesis> Hypotheses,
    IReadOnlyList<Caller> Commanders,
    Handover? WaitingHandover
);

/// <summary>Reads the fireground's <see cref="WorkFacts"/>.</summary>
internal sealed class WorkFactsLoader(
    PageService pageService,
    TeamStore teams,
    ParticipantStore participants,
    RecoveryPathService pathService,
    HypothesisStore hypothesisStore,
    HandoverService handovers
)
{
    public async Task<WorkFacts> Load(Incident incident)
    {
        var pages = await pageService.List(incident, PageRequest.Largest);
        var teamNames = await teams.ListActiveNames();
        var onScene = await participants.ListOnScene(incident.Id);
        var paths = await pathService.List(incident, PageRequest.Largest);
        var hypotheses = await hypothesisStore.ListAll(incident.Id);
        var commanders = await handovers.ListCommanders();
        var waitingHandover = await handovers.FindWaiting(incident);
        return new WorkFacts(pages.Items, teamNames, onScene, paths.Items, hypotheses, commanders, waitingHandover);
    }
}
