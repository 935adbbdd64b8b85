namespace MajorOps.RunCards.Readiness;

/// <summary>One part of the readiness score.</summary>
/// <param name="Name">One of <see cref="SignalNames"/>.</param>
/// <param name="Weight">How much it counts beside the others.</param>
/// <param name="Value">From 0 to 1; null without data.</param>
/// <param name="Detail">It gives counts and names no card, so any role may read it.</param>
internal sealed record Signal(string Name, int Weight, double? Value, string Detail)
{
    public string Label() =>
        Name switch
        {
            SignalNames.Tier2Coverage => "Tier 2 coverage",
            SignalNames.Tier3Coverage => "Tier 3 coverage",
            SignalNames.Freshness => "Freshness",
            SignalNames.AfterActions => "After Actions",
            SignalNames.ActionItems => "Action items",
            SignalNames.Reviews => "Card reviews",
            SignalNames.Reachability => "Reachability",
            _ => Name,
        };
}

/// <summary>The names that signals are stored and sent under.</summary>
internal static class SignalNames
{
    public const string Tier2Coverage = "tier2Coverage";
    public const string Tier3Coverage = "tier3Coverage";
    public const string Freshness = "freshness";
    public const string AfterActions = "afterActions";
    public const string ActionItems = "actionItems";
    public const string Reviews = "reviews";
    public const string Reachability = "reachability";
}
