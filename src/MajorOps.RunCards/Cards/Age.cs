namespace MajorOps.RunCards.Cards;

/// <summary>The one rule for how old a card is, for every tier, command and page.</summary>
internal sealed record Age(DateTimeOffset? UpdatedAt, DateTimeOffset? ConfirmedAt, int StaleAfterDays)
{
    /// <summary>When the card was last known to be right; null when nobody knows.</summary>
    public DateTimeOffset? Since => Later(UpdatedAt, ConfirmedAt);

    /// <summary>The last instant at which the card is still fresh.</summary>
    public DateTimeOffset? FreshUntil => Since?.AddDays(StaleAfterDays);

    public bool IsStale(DateTimeOffset now) => now > FreshUntil;

    public int? Days(DateTimeOffset now) => (now - Since)?.Days;

    /// <summary>A Tier 1 card's age. Nothing dated after <paramref name="now"/> counts.</summary>
    public static Age Of(
        AgencyCard card,
        History.FileHistory history,
        DateTimeOffset? confirmedAt,
        int staleAfterDays,
        DateTimeOffset now
    ) =>
        new(
            Later(
                card.LastReviewed is { } day ? ReviewedAt(day, card.Zone(), now) : null,
                history.Commits.FirstOrDefault(commit => commit.Date <= now)?.Date
            ),
            confirmedAt <= now ? confirmedAt : null,
            staleAfterDays
        );

    /// <summary>The instant that a review date counts from; null when that day has not yet begun in the card's zone.</summary>
    public static DateTimeOffset? ReviewedAt(DateOnly day, TimeZoneInfo zone, DateTimeOffset now)
    {
        var midnight = new DateTimeOffset(day, TimeOnly.MinValue, TimeSpan.Zero);
        return midnight <= now ? midnight
            : midnight - zone.GetUtcOffset(now) <= now ? now
            : null;
    }

    public static DateTimeOffset? Later(DateTimeOffset? a, DateTimeOffset? b) => a is null || b > a ? b : a;
}
