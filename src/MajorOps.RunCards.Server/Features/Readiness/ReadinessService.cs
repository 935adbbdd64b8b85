using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>Reads the scores that the batch job has stored, with their history.</summary>
internal sealed class ReadinessService(ScoreStore scores, AgencyService agencies)
{
    public const int HistoryDaysInList = 90;

    private const int HistoryDaysForOne = 730;

    public async Task<Listing<AgencyReadiness>> List(PageRequest page, Caller caller)
    {
        var found = await agencies.List(page, removed: false);
        var items = await Describe(found.Items, HistoryDaysInList, caller);
        return new Listing<AgencyReadiness>(items, found.NextCursor);
    }

    public async Task<AgencyReadiness> Get(string slug, Caller caller)
    {
        var agency = await agencies.Get(slug);
        var items = await Describe([agency], HistoryDaysForOne, caller);
        return items[0];
    }

    private async Task<List<AgencyReadiness>> Describe(IReadOnlyList<AgencyRow> inSlugOrder, int days, Caller caller)
    {
        if (inSlugOrder.Count == 0)
            return [];

        var range = new SlugRange(inSlugOrder[0].Slug, inSlugOrder[^1].Slug);
        var newest = await scores.ListByAgencyId(range);
        var history = await scores.ListHistoryByAgencyId(range, days);

        var items = new List<AgencyReadiness>();
        foreach (var agency in inSlugOrder)
        {
            var score = newest.GetValueOrDefault(agency.Id);
            items.Add(score is null ? Pending(agency) : Scored(agency, score, history[agency.Id], caller));
        }
        return items;
    }

    private static AgencyReadiness Pending(AgencyRow agency) =>
        new(
            agency.Slug,
            agency.Name,
            Score: null,
            Band.Pending,
            ComputedAt: null,
            Tested: agency.IncidentCount > 0,
            Signals: [],
            NextSteps: [],
            History: []
        );

    private static AgencyReadiness Scored(
        AgencyRow agency,
        ReadinessScore score,
        IEnumerable<DailyScore> history,
        Caller caller
    )
    {
        // A step's action names cards and incidents, so leaders get only its kind.
        var maySeeNames = caller.MaySee(Visibility.Internal);
        var steps = score.NextSteps.Select(step => new Step(maySeeNames ? step.Action : step.Kind, step.Points));
        return new AgencyReadiness(
            agency.Slug,
            agency.Name,
            score.Score,
            score.Band,
            score.ComputedAt,
            score.Tested,
            score.Signals,
            [.. steps],
            [.. history]
        );
    }
}
