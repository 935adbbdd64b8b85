using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>Picks out of the <see cref="Evidence"/> what the readiness formula needs to know of one agency.</summary>
internal sealed class ReadinessFactsBuilder(Evidence evidence, string agencyId, Agency agency)
{
    private static readonly TimeSpan TimeToAnswerPage = TimeSpan.FromMinutes(15);

    private readonly List<CardEvidence> _cards = [.. evidence.Cards[agencyId]];

    private DateTimeOffset Now => evidence.Now;

    public ReadinessFacts Build()
    {
        var incidents = evidence.Incidents[agencyId];
        var needingAfterAction = incidents.Where(incident => incident.AfterActionDueAt() is not null).ToList();
        var actionItems = evidence.ActionItems[agencyId].ToList();
        var reviews = evidence.Reviews[agencyId].ToList();
        var pages = ListPages().Where(CanBeJudged).ToList();
        return new ReadinessFacts
        {
            StaleAfterDays = agency.Age.StaleAfterDays,
            Systems = ListSystemCover(),
            Cards = ListCardAges(),
            AfterActionsCompleted = needingAfterAction.Count(HasAfterAction),
            AfterActionsOverdue = [.. needingAfterAction.Where(IsAfterActionOverdue).Select(incident => incident.Key)],
            ActionItems = actionItems.Count,
            ActionItemsOverdue = [.. actionItems.Where(IsOverdue).Select(item => item.Title)],
            ReviewsInTime = reviews.Count(review => IfPast(review.DoneAt) <= review.DueAt),
            ReviewsLate = reviews.Count(review => IfPast(review.DoneAt) > review.DueAt),
            ReviewsOverdue = [.. reviews.Where(IsOverdue).Select(review => review.Title)],
            ReviewsWaiting = [.. reviews.Where(IsWaiting).Select(review => review.Title)],
            Pages = pages.Count,
            PagesAnsweredInTime = pages.Count(page => TimeToAnswer(page) <= TimeToAnswerPage),
            Tested = evidence.TestedAgencyIds.Contains(agencyId),
        };
    }

    private List<SystemCoverage> ListSystemCover()
    {
        var parentIds = _cards.Select(card => card.ParentId).ToHashSet();
        var tier2BySystem = _cards.Where(card => card.Tier2Json is not null).ToLookup(SystemCoveredBy);

        var cover = new List<SystemCoverage>();
        foreach (var system in agency.Card.Systems)
        {
            var tier2Cards = tier2BySystem[system.Name];
            var hasTier3 = tier2Cards.Any(card => parentIds.Contains(card.Id));
            cover.Add(new SystemCoverage(system.Name, HasTier2: tier2Cards.Any(), hasTier3));
        }
        return cover;
    }

    private string? SystemCoveredBy(CardEvidence tier2Card)
    {
        var content = StoredJson.Read<Tier2Content>(tier2Card.Tier2Json!);
        return agency.Card.SystemNamed(content.SystemCategory)?.Name;
    }

    private List<CardAge> ListCardAges()
    {
        var ages = new List<CardAge>();
        AddIfKnown(agency.Card.Name, agency.Age.LastCheckedAt);
        foreach (var card in _cards)
        {
            var confirmedAt = card.ConfirmedAt <= Now ? card.ConfirmedAt : null;
            AddIfKnown(card.Title, Age.Later(card.UpdatedAt, confirmedAt));
        }
        return ages;

        void AddIfKnown(string title, DateTimeOffset? checkedAt)
        {
            if (checkedAt is not null)
                ages.Add(new CardAge(title, Math.Max(0, (Now - checkedAt.Value).TotalDays)));
        }
    }

    // Those that name the agency, and those to a team that is one of its contacts or keeps one of its cards.
    private IEnumerable<PageEvidence> ListPages()
    {
        var contactTeams = agency.Card.Contacts.Select(contact => contact.Team).OfType<string>().Select(NameKey.For);
        var ownerTeams = _cards.Select(card => card.TeamKey).OfType<string>();
        var toTeams = contactTeams.Union(ownerTeams).SelectMany(team => evidence.PagesByTeam[team]);
        return toTeams.UnionBy(evidence.PagesByAgency[agencyId], page => page.Id);
    }

    // A page that could still be answered in time counts neither way.
    private bool CanBeJudged(PageEvidence page) =>
        TimeToAnswer(page) is not null || Now - page.PagedAt > TimeToAnswerPage;

    private TimeSpan? TimeToAnswer(PageEvidence page)
    {
        DateTimeOffset?[] answers = [page.AcknowledgedAt, page.ArrivedAt];
        return IfPast(answers.Min()) - page.PagedAt;
    }

    private bool HasAfterAction(Incident incident) => evidence.IncidentIdsWithAfterAction.Contains(incident.Id);

    private bool IsAfterActionOverdue(Incident incident) =>
        !HasAfterAction(incident) && incident.AfterActionDueAt() < Now;

    private bool IsOverdue(Obligation obligation) => IfPast(obligation.DoneAt) is null && obligation.DueAt < Now;

    private bool IsWaiting(Obligation obligation) => IfPast(obligation.DoneAt) is null && obligation.DueAt >= Now;

    // On a clock set back, what came later has not happened yet.
    private DateTimeOffset? IfPast(DateTimeOffset? instant) => instant <= Now + ClockSkew.Allowed ? instant : null;
}
