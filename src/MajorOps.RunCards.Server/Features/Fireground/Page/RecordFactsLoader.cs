using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Reviews;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>What has happened in an incident, and what is owed after it.</summary>
internal sealed record RecordFacts(
    Listing<ILogEntry> Log,
    IReadOnlyList<MarkTime> Marks,
    IReadOnlyList<ReleaseCriterion> Criteria,
    IReadOnlyList<Review> Reviews,
    AfterAction AfterAction,
    IReadOnlyList<ActionItem> ActionItems
);

/// <summary>Reads the fireground's <see cref="RecordFacts"/>.</summary>
internal sealed class RecordFactsLoader(
    IncidentLogReader logReader,
    MarkService markService,
    ReleaseCriteriaService releaseCriteria,
    ReviewService reviewService,
    AfterActionService afterActions,
    ActionItemService actionItems
)
{
    private const int LogEntriesShown = 40;

    public async Task<RecordFacts> Load(Incident incident, Caller caller)
    {
        var log = await logReader.Read(incident, caller, PageRequest.First(LogEntriesShown));
        var marks = await markService.Get(incident);
        var criteria = await releaseCriteria.List(incident);
        var reviews = await reviewService.List(new ReviewFilter(IncidentId: incident.Id), PageRequest.Largest);
        var afterAction = await afterActions.Get(incident);
        var items = await actionItems.List(incident, PageRequest.Largest);
        return new RecordFacts(log, marks.All(), criteria, reviews.Items, afterAction, items.Items);
    }
}
