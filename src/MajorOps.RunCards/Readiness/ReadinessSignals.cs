namespace MajorOps.RunCards.Readiness;

/// <summary>Works out each signal of the readiness score, with its weight, from an agency's facts.</summary>
internal static class ReadinessSignals
{
    public static List<Signal> Measure(ReadinessFacts facts) =>
        [
            MeasureTier2Coverage(facts),
            MeasureTier3Coverage(facts),
            MeasureFreshness(facts),
            MeasureAfterActions(facts),
            MeasureActionItems(facts),
            MeasureReviews(facts),
            MeasureReachability(facts),
        ];

    private static Signal MeasureTier2Coverage(ReadinessFacts facts)
    {
        var covered = facts.Systems.Count(system => system.HasTier2);
        var detail = $"Systems with a Tier 2 card: {covered} of {facts.Systems.Count}";
        return new Signal(SignalNames.Tier2Coverage, Weight: 3, ComputeCoverage(covered, facts), detail);
    }

    private static Signal MeasureTier3Coverage(ReadinessFacts facts)
    {
        var covered = facts.Systems.Count(system => system.HasTier3);
        var detail = $"Systems with a Tier 3 card: {covered} of {facts.Systems.Count}";
        return new Signal(SignalNames.Tier3Coverage, Weight: 2, ComputeCoverage(covered, facts), detail);
    }

    private static Signal MeasureFreshness(ReadinessFacts facts)
    {
        var total = facts.Cards.Count;
        var stale = facts.Cards.Count(card => card.Days > facts.StaleAfterDays);
        var credit = facts.Cards.Sum(card => ComputeFreshness(card, facts.StaleAfterDays));
        var detail = total == 0 ? "No card's age is known" : $"Stale cards: {stale} of {total}";
        return new Signal(SignalNames.Freshness, Weight: 3, ComputeShare(credit, total), detail);
    }

    private static Signal MeasureAfterActions(ReadinessFacts facts)
    {
        var completed = facts.AfterActionsCompleted;
        var overdue = facts.AfterActionsOverdue.Count;
        var total = completed + overdue;
        var detail = total == 0 ? "None has come due in the last year" : $"{completed} completed, {overdue} overdue";
        return new Signal(SignalNames.AfterActions, Weight: 3, ComputeShare(completed, total), detail);
    }

    private static Signal MeasureActionItems(ReadinessFacts facts)
    {
        var total = facts.ActionItems;
        var overdue = facts.ActionItemsOverdue.Count;
        var detail = total == 0 ? "None in the last year" : $"Overdue: {overdue} of {total}";
        return new Signal(SignalNames.ActionItems, Weight: 3, ComputeShare(total - overdue, total), detail);
    }

    private static Signal MeasureReviews(ReadinessFacts facts)
    {
        var inTime = facts.ReviewsInTime;
        var late = facts.ReviewsLate;
        var overdue = facts.ReviewsOverdue.Count;
        var total = inTime + late + overdue;

        // A review that was closed late counts half.
        var credit = inTime + late / 2.0;
        var detail =
            total == 0 ? "None is closed or overdue" : $"{inTime} closed in time, {late} late, {overdue} overdue";
        return new Signal(SignalNames.Reviews, Weight: 2, ComputeShare(credit, total), detail);
    }

    private static Signal MeasureReachability(ReadinessFacts facts)
    {
        var total = facts.Pages;
        var answered = facts.PagesAnsweredInTime;
        var detail =
            total == 0 ? "No page in the last 90 days" : $"Pages answered within 15 minutes: {answered} of {total}";
        return new Signal(SignalNames.Reachability, Weight: 2, ComputeShare(answered, total), detail);
    }

    // Coverage always has a value: an agency with no systems scores 0.
    private static double ComputeCoverage(int coveredSystems, ReadinessFacts facts) =>
        (double)coveredSystems / Math.Max(facts.Systems.Count, 1);

    // A card counts in full until it goes stale, and then fades to nothing at twice that age.
    private static double ComputeFreshness(CardAge card, int staleAfterDays) =>
        Math.Clamp(2 - card.Days / staleAfterDays, 0, 1);

    /// <summary>Null when there is nothing to count, which leaves the signal out of the score.</summary>
    private static double? ComputeShare(double part, int total) => total == 0 ? null : part / total;
}
