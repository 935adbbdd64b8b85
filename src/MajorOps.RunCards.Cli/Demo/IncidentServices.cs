using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Messages;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Server.Features.Reviews;

namespace MajorOps.RunCards.Cli.Demo;

/// <summary>What one step of a sample incident can use, all in the same transaction.</summary>
internal sealed record IncidentServices(
    IncidentReader Reader,
    IncidentService Incidents,
    CardLinkService CardLinks,
    PageService Pages,
    ParticipantService Participants,
    HypothesisService Hypotheses,
    RecoveryPathService Paths,
    NoteService Notes,
    StatusUpdateService Updates,
    MilestoneService Milestones,
    PostureService Posture,
    AfterActionService AfterActions,
    ActionItemService ActionItems,
    ReviewStore Reviews,
    ReviewCloser ReviewCloser,
    AlertCorrelator Alerts,
    PayloadStore Payloads,
    SubscriptionService Subscriptions
);
