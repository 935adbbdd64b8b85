using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Readiness;

/// <summary>The score: 100 times the weighted mean of the signals that have data. The signals and bands are MajorOps'; the weights and curves are ours.</summary>
internal static class ReadinessFormula
{
    private const int StepsShown = 3;

    public static ReadinessScore Evaluate(ReadinessFacts facts, DateTimeOffset now)
    {
        var signals = Signals(facts);
        var score = Round(Mean(signals));
        var steps = Improvements(facts)
            .Select(step => (step, Mean: Mean(Signals(step.Done))))
            .OrderByDescending(option => option.Mean)
            .Select(option => new NextStep(option.step.Action, Round(option.Mean) - score, option.step.Kind))
            .Where(step => step.Points > 0);
        return new(score, BandOf(score), now, facts.Tested, signals, [.. steps.Take(StepsShown)]);
    }

    public static Band BandOf(int score) =>
        score switch
        {
            >= 85 => Band.Green,
            >= 65 => Band.Amber,
            >= 40 => Band.Red,
            _ => Band.Critical,
        };

    private static List<Signal> Signals(ReadinessFacts facts)
    {
        var (systems, tier2, tier3) = (
            facts.Systems.Count,
            facts.Systems.Count(system => system.HasTier2),
            facts.Systems.Count(system => system.HasTier3)
        );
        var (afterActions, reviews) = (
            facts.AfterActionsCompleted + facts.AfterActionsOverdue.Count,
            facts.ReviewsInTime + facts.ReviewsLate + facts.ReviewsOverdue.Count
        );
        var fresh = facts.Cards.Sum(card => Math.Clamp(2 - card.Days / facts.StaleAfterDays, 0, 1));
        return
        [
            Share(
                "tier2Coverage",
                3,
                tier2,
                Math.Max(systems, 1),
                $"Systems with a Tier 2 card: {tier2} of {systems}",
                ""
            ),
            Share(
                "tier3Coverage",
                2,
                tier3,
                Math.Max(systems, 1),
                $"Systems with a Tier 3 card: {tier3} of {systems}",
                ""
            ),
            Share(
                "freshness",
                3,
                fresh,
                facts.Cards.Count,
                $"Stale cards: {facts.Cards.Count(card => card.Days > facts.StaleAfterDays)} of {facts.Cards.Count}",
                "No card's age is known"
            ),
            Share(
                "afterActions",
                3,
                facts.AfterActionsCompleted,
                afterActions,
                $"{facts.AfterActionsCompleted} completed, {facts.AfterActionsOverdue.Count} overdue",
                "None has come due in the last year"
            ),
            Share(
                "actionItems",
                3,
                facts.ActionItems - facts.ActionItemsOverdue.Count,
                facts.ActionItems,
                $"Overdue: {facts.ActionItemsOverdue.Count} of {facts.ActionItems}",
                "None in the last year"
            ),
            Share(
                "reviews",
                2,
                facts.ReviewsInTime + facts.ReviewsLate / 2.0,
                reviews,
                $"{facts.ReviewsInTime} closed in time, {facts.ReviewsLate} late, {facts.ReviewsOverdue.Count} overdue",
                "None is closed or overdue"
            ),
            Share(
                "reachability",
                2,
                facts.PagesAnsweredInTime,
                facts.Pages,
                $"Pages answered within 15 minutes: {facts.PagesAnsweredInTime} of {facts.Pages}",
                "No page in the last 90 days"
            ),
        ];

        static Signal Share(string name, int weight, double part, int whole, string detail, string without) =>
            whole == 0 ? new(name, weight, null, without) : new(name, weight, part / whole, detail);
    }

    private static double Mean(List<Signal> signals) =>
        100
        * signals.Sum(signal => signal.Weight * signal.Value ?? 0)
        / signals.Where(signal => signal.Value is not null).Sum(signal => signal.Weight);

    // Half rounds up, also when binary fractions leave it a hair short.
    private static int Round(double mean) => (int)Math.Floor(mean + 0.5 + 1e-9);

    // No kind can fill more places than are shown, so a large agency costs no more tries than a small one.
    private static IEnumerable<Improvement> Improvements(ReadinessFacts facts)
    {
        foreach (var system in facts.Systems.Where(system => !system.HasTier2).Take(StepsShown))
            yield return new(
                $"Write a Tier 2 card for {system.Name}",
                "Write a Tier 2 card",
                Cover(system, system with { HasTier2 = true })
            );
        foreach (
            var system in facts.Systems.Where(system => system is { HasTier2: true, HasTier3: false }).Take(StepsShown)
        )
            yield return new(
                $"Write a Tier 3 card under {system.Name}",
                "Write a Tier 3 card",
                Cover(system, system with { HasTier3 = true })
            );
        foreach (
            var card in facts
                .Cards.Where(card => card.Days > facts.StaleAfterDays)
                .OrderByDescending(card => card.Days)
                .Take(StepsShown)
        )
            yield return new(
                $"Check the card {card.Title}, which is {Prose.Count((int)card.Days, "day")} old",
                "Check a stale card",
                facts with
                {
                    Cards = Swap(facts.Cards, card, card with { Days = 0 }),
                }
            );

        foreach (var key in facts.AfterActionsOverdue.Take(StepsShown))
            yield return new(
                $"Complete the After Action of {key}",
                "Complete an overdue After Action",
                facts with
                {
                    AfterActionsCompleted = facts.AfterActionsCompleted + 1,
                    AfterActionsOverdue = [.. facts.AfterActionsOverdue.Skip(1)],
                }
            );
        foreach (var title in facts.ActionItemsOverdue.Take(StepsShown))
            yield return new(
                $"Finish the action item {Prose.Quote(title)}",
                "Finish an overdue action item",
                facts with
                {
                    ActionItemsOverdue = [.. facts.ActionItemsOverdue.Skip(1)],
                }
            );
        foreach (var review in facts.ReviewsOverdue.Take(StepsShown))
            yield return new(
                $"Close the overdue review of {review}",
                "Close an overdue review",
                facts with
                {
                    ReviewsLate = facts.ReviewsLate + 1,
                    ReviewsOverdue = [.. facts.ReviewsOverdue.Skip(1)],
                }
            );
        foreach (var review in facts.ReviewsWaiting.Take(StepsShown))
            yield return new(
                $"Close the review of {review} before it is due",
                "Close a review before it is due",
                facts with
                {
                    ReviewsInTime = facts.ReviewsInTime + 1,
                }
            );
        if (facts.PagesAnsweredInTime < facts.Pages)
            yield return new(
                "Answer the next page within 15 minutes",
                "Answer the next page within 15 minutes",
                facts with
                {
                    Pages = facts.Pages + 1,
                    PagesAnsweredInTime = facts.PagesAnsweredInTime + 1,
                }
            );

        ReadinessFacts Cover(SystemCover before, SystemCover after) =>
            facts with
            {
                Systems = Swap(facts.Systems, before, after),
                Cards = [.. facts.Cards, new("", 0)],
            };
    }

    private static List<T> Swap<T>(IEnumerable<T> items, T old, T replacement) =>
        [.. items.Select(item => ReferenceEquals(item, old) ? replacement : item)];

    private sealed record Improvement(string Action, string Kind, ReadinessFacts Done);
}
