namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>What a sync did.</summary>
/// <param name="Commit">The checkout's commit; null outside git.</param>
/// <param name="Changed">How many agencies were added, changed or removed.</param>
/// <param name="Skipped">Why nothing was stored, if so.</param>
/// <param name="PullError">Why the checkout could not be fast-forwarded, if so.</param>
/// <param name="Errors">What is wrong with the files.</param>
internal sealed record SyncResult(
    string? Commit,
    int Changed,
    string? Skipped,
    string? PullError,
    IReadOnlyList<CardError> Errors
);
