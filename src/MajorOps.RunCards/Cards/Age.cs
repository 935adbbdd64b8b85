using MajorOps.RunCards.History;

namespace MajorOps.RunCards.Cards;

/// <summary>The one rule for how old a card is, for every tier, command and page.</summary>
internal sealed record Age(DateTimeOffset? UpdatedAt, DateTimeOffset? ConfirmedAt, int StaleAfterDays)
{
    /// <summary>When the card was last known to be right; null when nobody knows.</summary>
    public DateTimeOffset? LastCheckedAt => Later(UpdatedAt, ConfirmedAt);

    /// <summary>The last instant at which the card is still fresh.</summary>
    public DateTimeOffset? FreshUntil => LastCheckedAt?.AddDays(StaleAfterDays);

    /// <summary>A card of unknown age is not stale.</summary>
    public bool IsStale(DateTimeOffset now) => now > FreshUntil;

    /// <summary>The age in whole days; null when nobody knows.</summary>
    public int? Days(DateTimeOffset now) => (now - LastCheckedAt)?.Days;

    /// <summary>A Tier 1 card's age. Nothing dated after <paramref name="now"/> counts.</summary>
    public static Age Of(
        AgencyCard card,
        FileHistory history,
        DateTimeOffset? confirmedAt,
        int staleAfterDays,
        DateTimeOffset now
    )
    {
        DateTimeOffset? reviewedAt = null;
        if (card.LastReviewed is { } reviewDay)
            reviewedAt = ReviewedAt(reviewDay, card.Zone(), now);

        var lastCommit = history.Commits.FirstOrDefault(commit => commit.Date <= now);
        var updatedAt = Later(reviewedAt, lastCommit?.Date);
        var pastConfirmation = confirmedAt <= now ? confirmedAt : null;
        return new Age(updatedAt, pastConfirmation, staleAfterDays);
    }

    /// <summary>The instant that a review date counts from; null until that day begins in the card's zone.</summary>
    public static DateTimeOffset? ReviewedAt(DateOnly day, TimeZoneInfo zone, DateTimeOffset now)
    {
        var utcMidnight = new DateTimeOffset(day, TimeOnly.MinValue, TimeSpan.Zero);
        if (utcMidnight <= now)
            return utcMidnight;

        // East of Greenwich, the day begins before it does in UTC.
        var localMidnight = utcMidnight - zone.GetUtcOffset(now);
        return localMidnight <= now ? now : null;
    }

    /// <summary>The later of two instants, or the only one that is known.</summary>
    public static DateTimeOffset? Later(DateTimeOffset? first, DateTimeOffset? second)
    {
        if (first is null)
            return second;

        return second > first ? second : first;
    }
}
