using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Readiness;

/// <summary>An agency's Incident Readiness Score. It is stored and sent as JSON, so only add to it.</summary>
internal sealed record ReadinessScore(
    int Score,
    Band Band,
    DateTimeOffset ComputedAt,
    bool Tested,
    IReadOnlyList<Signal> Signals,
    IReadOnlyList<NextStep> NextSteps
)
{
    private const int MaxWeakestSignals = 3;

    /// <summary>The signals that cost the most points, worst first.</summary>
    public IEnumerable<Signal> Weakest()
    {
        return Signals
            .Where(signal => signal.Value < 1)
            .OrderByDescending(signal => signal.Weight * (1 - signal.Value))
            .Take(MaxWeakestSignals);
    }
}

/// <summary>The range that a score falls in. An agency is pending until it has been scored.</summary>
[JsonConverter(typeof(CamelCaseEnum<Band>))]
internal enum Band
{
    Pending,
    Critical,
    Red,
    Amber,
    Green,
}

/// <summary>Something to do, and the points that it would add.</summary>
/// <param name="Action">Names the card, system or incident.</param>
/// <param name="Points">Found by working the score out again with it done.</param>
/// <param name="Kind">The action without names, for roles that may not read cards.</param>
internal sealed record NextStep(string Action, int Points, string Kind);
