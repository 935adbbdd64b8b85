namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Where the automatic dispatch of one incident stands. Levels are Box numbers.</summary>
internal sealed record AutoDispatch
{
    /// <summary>The incident's.</summary>
    public required string Id { get; init; }

    /// <summary>When it is to be looked at next. Null until something changes.</summary>
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>False if its source was muted when an alert last fired.</summary>
    public bool MayPage { get; init; }

    /// <summary>The incident's level when it was last looked at.</summary>
    public int SeenLevel { get; init; }

    /// <summary>The highest level that a window has called for, so that a MIM who lowers it is not overruled.</summary>
    public int WindowLevel { get; init; }

    /// <summary>The end of the maintenance window that last held its pages back.</summary>
    public DateTimeOffset? HeldUntil { get; init; }
}
