namespace MajorOps.RunCards.Readiness;

/// <summary>The score: 100 times the weighted mean of the signals that have data.</summary>
/// <remarks>The signals and bands are MajorOps'; the weights and curves are ours.</remarks>
internal static class ReadinessFormula
{
    public const int MaxNextSteps = 3;

    private const int MinGreenScore = 85;
    private const int MinAmberScore = 65;
    private const int MinRedScore = 40;

    // A half must round up even when binary fractions leave it slightly short.
    private const double RoundingTolerance = 1e-9;

    public static ReadinessScore Evaluate(ReadinessFacts facts, DateTimeOffset now)
    {
        var signals = ReadinessSignals.Measure(facts);
        var score = RoundHalfUp(ComputeExactScore(signals));
        var nextSteps = ChooseNextSteps(facts, score);
        return new ReadinessScore(score, BandOf(score), now, facts.Tested, signals, nextSteps);
    }

    public static Band BandOf(int score) =>
        score switch
        {
            >= MinGreenScore => Band.Green,
            >= MinAmberScore => Band.Amber,
            >= MinRedScore => Band.Red,
            _ => Band.Critical,
        };

    /// <summary>The improvements that would add the most points, best first.</summary>
    private static List<NextStep> ChooseNextSteps(ReadinessFacts facts, int score)
    {
        var outcomes = Improvements.List(facts).Select(PredictOutcome);
        var bestOutcomes = outcomes.OrderByDescending(outcome => outcome.ExactScore).Take(MaxNextSteps);

        var steps = new List<NextStep>();
        foreach (var outcome in bestOutcomes)
        {
            var points = RoundHalfUp(outcome.ExactScore) - score;
            if (points > 0)
                steps.Add(new NextStep(outcome.Improvement.Action, points, outcome.Improvement.Kind));
        }

        return steps;
    }

    private static Outcome PredictOutcome(Improvement improvement)
    {
        var signals = ReadinessSignals.Measure(improvement.FactsOnceDone);
        return new Outcome(improvement, ComputeExactScore(signals));
    }

    private static double ComputeExactScore(List<Signal> signals)
    {
        var weightedSum = 0.0;
        var totalWeight = 0;
        foreach (var signal in signals)
        {
            if (signal.Value is not { } value)
                continue;

            weightedSum += signal.Weight * value;
            totalWeight += signal.Weight;
        }

        return 100 * weightedSum / totalWeight;
    }

    private static int RoundHalfUp(double score) => (int)Math.Floor(score + 0.5 + RoundingTolerance);

    /// <summary>An improvement, and the score before rounding that it would lead to.</summary>
    private sealed record Outcome(Improvement Improvement, double ExactScore);
}
