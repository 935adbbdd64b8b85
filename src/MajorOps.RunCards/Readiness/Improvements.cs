using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Readiness;

/// <summary>Something that an agency could do, and what its facts would then be.</summary>
/// <param name="Action">Names the card, system or incident.</param>
/// <param name="Kind">The action without names.</param>
/// <param name="FactsOnceDone">What the score is worked out from again.</param>
internal sealed record Improvement(string Action, string Kind, ReadinessFacts FactsOnceDone);

/// <summary>Lists the candidates for an agency's next steps.</summary>
internal static class Improvements
{
    // No kind can fill more places than are shown, so a large agency costs no more tries than a small one.
    private const int MaxPerKind = ReadinessFormula.MaxNextSteps;

    /// <summary>Of two that would add the same, the earlier is preferred.</summary>
    public static IEnumerable<Improvement> List(ReadinessFacts facts)
    {
        var withoutTier2 = facts.Systems.Where(system => !system.HasTier2);
        foreach (var system in withoutTier2.Take(MaxPerKind))
            yield return WriteTier2Card(facts, system);

        var withoutTier3 = facts.Systems.Where(system => system.HasTier2 && !system.HasTier3);
        foreach (var system in withoutTier3.Take(MaxPerKind))
            yield return WriteTier3Card(facts, system);

        var staleCards = facts.Cards.Where(card => card.Days > facts.StaleAfterDays);
        foreach (var card in staleCards.OrderByDescending(card => card.Days).Take(MaxPerKind))
            yield return CheckStaleCard(facts, card);

        foreach (var incidentKey in facts.AfterActionsOverdue.Take(MaxPerKind))
            yield return CompleteAfterAction(facts, incidentKey);

        foreach (var title in facts.ActionItemsOverdue.Take(MaxPerKind))
            yield return FinishActionItem(facts, title);

        foreach (var review in facts.ReviewsOverdue.Take(MaxPerKind))
            yield return CloseOverdueReview(facts, review);

        foreach (var review in facts.ReviewsWaiting.Take(MaxPerKind))
            yield return CloseWaitingReview(facts, review);

        if (facts.PagesAnsweredInTime < facts.Pages)
            yield return AnswerNextPage(facts);
    }

    private static Improvement WriteTier2Card(ReadinessFacts facts, SystemCoverage system)
    {
        var done = AddNewCard(facts, system, system with { HasTier2 = true });
        return new Improvement($"Write a Tier 2 card for {system.Name}", Kind: "Write a Tier 2 card", done);
    }

    private static Improvement WriteTier3Card(ReadinessFacts facts, SystemCoverage system)
    {
        var done = AddNewCard(facts, system, system with { HasTier3 = true });
        return new Improvement($"Write a Tier 3 card under {system.Name}", Kind: "Write a Tier 3 card", done);
    }

    private static Improvement CheckStaleCard(ReadinessFacts facts, CardAge card)
    {
        var checkedCard = card with { Days = 0 };
        var done = facts with { Cards = Replace(facts.Cards, card, checkedCard) };
        var age = Prose.Count((int)card.Days, "day");
        var action = $"Check the card {card.Title}, which is {age} old";
        return new Improvement(action, Kind: "Check a stale card", done);
    }

    private static Improvement CompleteAfterAction(ReadinessFacts facts, string incidentKey)
    {
        var done = facts with
        {
            AfterActionsCompleted = facts.AfterActionsCompleted + 1,
            AfterActionsOverdue = RemoveOne(facts.AfterActionsOverdue),
        };
        var action = $"Complete the After Action of {incidentKey}";
        return new Improvement(action, Kind: "Complete an overdue After Action", done);
    }

    private static Improvement FinishActionItem(ReadinessFacts facts, string title)
    {
        var done = facts with { ActionItemsOverdue = RemoveOne(facts.ActionItemsOverdue) };
        var action = $"Finish the action item {Prose.Quote(title)}";
        return new Improvement(action, Kind: "Finish an overdue action item", done);
    }

    private static Improvement CloseOverdueReview(ReadinessFacts facts, string review)
    {
        var done = facts with { ReviewsLate = facts.ReviewsLate + 1, ReviewsOverdue = RemoveOne(facts.ReviewsOverdue) };
        var action = $"Close the overdue review of {review}";
        return new Improvement(action, Kind: "Close an overdue review", done);
    }

    private static Improvement CloseWaitingReview(ReadinessFacts facts, string review)
    {
        var done = facts with { ReviewsInTime = facts.ReviewsInTime + 1 };
        var action = $"Close the review of {review} before it is due";
        return new Improvement(action, Kind: "Close a review before it is due", done);
    }

    private static Improvement AnswerNextPage(ReadinessFacts facts)
    {
        var done = facts with { Pages = facts.Pages + 1, PagesAnsweredInTime = facts.PagesAnsweredInTime + 1 };
        var action = "Answer the next page within 15 minutes";
        return new Improvement(action, Kind: action, done);
    }

    // A new card covers its system, and is also one more fresh card.
    private static ReadinessFacts AddNewCard(ReadinessFacts facts, SystemCoverage system, SystemCoverage coveredSystem)
    {
        var systems = Replace(facts.Systems, system, coveredSystem);
        var newCard = new CardAge(Title: "", Days: 0);
        return facts with { Systems = systems, Cards = [.. facts.Cards, newCard] };
    }

    // The score only counts these lists, so it does not matter which entry goes.
    private static List<string> RemoveOne(IReadOnlyList<string> items) => items.Skip(1).ToList();

    private static List<T> Replace<T>(IEnumerable<T> items, T original, T replacement) =>
        items.Select(item => ReferenceEquals(item, original) ? replacement : item).ToList();
}
