namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>What a run of the batch job did.</summary>
/// <param name="ComputedAt">The instant that it scored for.</param>
/// <param name="Agencies">How many were scored.</param>
/// <param name="MarkedStale">Cards of any tier that it marked stale.</param>
/// <param name="MarkedActive">Cards that it marked active again.</param>
/// <param name="Reads">The queries that it read with.</param>
internal sealed record BatchResult(
    DateTimeOffset ComputedAt,
    int Agencies,
    int MarkedStale,
    int MarkedActive,
    int Reads
);
