namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The width of the buckets that history is kept in, up to an age.</summary>
internal sealed record RetentionTier(TimeSpan MaxAge, TimeSpan Width, string WidthInWords);

/// <summary>How long checks are kept. Old ones go into ever wider buckets, so the database stays bounded.</summary>
internal static class CheckRetention
{
    public static readonly TimeSpan SingleChecks = TimeSpan.FromHours(48);

    /// <summary>A link that is still on a card is checked again long before this.</summary>
    public static readonly TimeSpan LinkChecks = TimeSpan.FromDays(7);

    /// <summary>Nothing older than the last is kept.</summary>
    public static readonly RetentionTier[] Tiers =
    [
        new(MaxAge: TimeSpan.FromDays(7), Width: TimeSpan.FromMinutes(15), "15 minutes"),
        new(MaxAge: TimeSpan.FromDays(30), Width: TimeSpan.FromHours(1), "1 hour"),
        new(MaxAge: TimeSpan.FromDays(400), Width: TimeSpan.FromHours(6), "6 hours"),
    ];

    /// <summary>The tier that a period is shown in, or null if it is shown as single checks.</summary>
    public static RetentionTier? FindTier(Period period, DateTimeOffset now)
    {
        // A client's "48 hours ago" is a moment older by the time that it arrives.
        var age = now - period.From - ClockSkew.Allowed;
        var length = period.To - period.From - ClockSkew.Allowed;
        if (age <= SingleChecks && length <= SingleChecks)
            return null;
        return Array.Find(Tiers, tier => age <= tier.MaxAge) ?? Tiers[^1];
    }
}
