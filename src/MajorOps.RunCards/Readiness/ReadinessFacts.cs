namespace MajorOps.RunCards.Readiness;

/// <summary>Whether a system has cards of the lower tiers.</summary>
internal sealed record SystemCoverage(string Name, bool HasTier2, bool HasTier3);

/// <summary>How long ago a card was last known to be right.</summary>
internal sealed record CardAge(string Title, double Days);

/// <summary>What is known of one agency at one instant.</summary>
/// <remarks>What is overdue is listed by name, so that a next step can name it.</remarks>
internal sealed record ReadinessFacts
{
    public required int StaleAfterDays { get; init; }

    public required IReadOnlyList<SystemCoverage> Systems { get; init; }

    /// <summary>Its live cards of all tiers whose age is known.</summary>
    public required IReadOnlyList<CardAge> Cards { get; init; }

    public int AfterActionsCompleted { get; init; }

    public IReadOnlyList<string> AfterActionsOverdue { get; init; } = [];

    public int ActionItems { get; init; }

    public IReadOnlyList<string> ActionItemsOverdue { get; init; } = [];

    public int ReviewsInTime { get; init; }

    public int ReviewsLate { get; init; }

    public IReadOnlyList<string> ReviewsOverdue { get; init; } = [];

    /// <summary>Open and not yet due. They count once they are closed or overdue.</summary>
    public IReadOnlyList<string> ReviewsWaiting { get; init; } = [];

    public int Pages { get; init; }

    public int PagesAnsweredInTime { get; init; }

    /// <summary>Whether an incident has ever linked one of its cards.</summary>
    public bool Tested { get; init; }
}
