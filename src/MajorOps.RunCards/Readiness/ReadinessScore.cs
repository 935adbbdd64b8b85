using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Readiness;

[JsonConverter(typeof(CamelCaseEnum<Band>))]
internal enum Band
{
    Pending,
    Critical,
    Red,
    Amber,
    Green,
}

/// <summary>One part of the score, from 0 to 1; null without data. Its detail only counts, and names no card, so any role may read it.</summary>
internal sealed record Signal(string Name, int Weight, double? Value, string Detail)
{
    public string Label() =>
        Name switch
        {
            "tier2Coverage" => "Tier 2 coverage",
            "tier3Coverage" => "Tier 3 coverage",
            "freshness" => "Freshness",
            "afterActions" => "After Actions",
            "actionItems" => "Action items",
            "reviews" => "Card reviews",
            "reachability" => "Reachability",
            _ => Name,
        };
}

/// <summary>Something to do, and the points that it would add.</summary>
/// <param name="Action">Names the card, system or incident.</param>
/// <param name="Points">Found by working the score out again with it done.</param>
/// <param name="Kind">The same without names, for roles that may not read cards.</param>
internal sealed record NextStep(string Action, int Points, string Kind);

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
    /// <summary>The signals that cost the most points, worst first.</summary>
    public IEnumerable<Signal> Weakest() =>
        Signals
            .Where(signal => signal.Value < 1)
            .OrderByDescending(signal => signal.Weight * (1 - signal.Value))
            .Take(3);
}

/// <summary>A card that an incident used, and that nobody has checked since.</summary>
internal sealed record OpenReview(string? RunCardId, string Title, string IncidentKey, DateTimeOffset DueAt);
