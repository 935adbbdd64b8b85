using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.Reviews;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Drafts a Learning Review from an incident's record, so that the review can spend its time on why.</summary>
internal sealed class LearningReviewDrafter(
    MarkService markService,
    AfterActionService afterActions,
    RecoveryPathStore pathStore,
    HypothesisStore hypothesisStore,
    ReviewService reviewService,
    CardLinkService linkService,
    ReleaseCriteriaService releaseCriteria,
    PageService pageService,
    ActionItemService actionItems,
    TimelineStore timeline
)
{
    public async Task<string> Draft(Incident incident)
    {
        var all = PageRequest.Largest;
        var marks = await markService.Get(incident);
        var afterAction = await afterActions.Get(incident);
        var paths = await pathStore.ListAll(incident.Id);
        var hypotheses = await hypothesisStore.ListAll(incident.Id);
        var reviews = await reviewService.List(new ReviewFilter(IncidentId: incident.Id), all);
        var links = await linkService.List(incident, all);
        var criteria = await releaseCriteria.List(incident);
        var pages = await pageService.List(incident, all);
        var items = await actionItems.List(incident, all);
        var entries = await timeline.ListAll(incident.Id);

        var document = new LearningReviewDocument();
        document.AddOpening(incident);
        document.AddSummary(afterAction.Summary ?? incident.ExecSummary);
        document.AddTimes(marks);
        document.AddHypotheses(hypotheses, paths);
        document.AddPaths(paths);
        document.AddCards(links.Items, reviews.Items);
        document.AddReleaseCriteria(criteria);
        document.AddPages(pages.Items);
        document.AddActionItems(items.Items);
        document.AddTimeline(entries);
        return document.ToMarkdown();
    }
}
