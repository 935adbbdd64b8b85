namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Sums old checks into buckets, and old buckets into wider ones.</summary>
internal sealed class RollUpService(CheckStore checks, CheckBucketStore buckets, ITransaction transaction)
{
    public Task<List<string>> ListMonitorIds() =>
        buckets.ListMonitorIdsToRollUp(transaction.Now - CheckRetention.SingleChecks);

    public async Task RollUp(string monitorId)
    {
        var tiers = CheckRetention.Tiers;
        await RollUpChecks(monitorId, tiers[0]);
        for (var index = 1; index < tiers.Length; index++)
            await RollUpBuckets(monitorId, from: tiers[index - 1], into: tiers[index]);
    }

    public Task DeleteExpired() =>
        buckets.DeleteExpiredHistory(
            oldest: transaction.Now - CheckRetention.Tiers[^1].MaxAge,
            oldestLinkCheck: transaction.Now - CheckRetention.LinkChecks
        );

    private async Task RollUpChecks(string monitorId, RetentionTier into)
    {
        var cutOff = FindCutOff(CheckRetention.SingleChecks, into);
        var old = await checks.ListBefore(monitorId, cutOff);
        await AddMerged(monitorId, old.Select(CheckBucket.From), into);
        await checks.DeleteBefore(monitorId, cutOff);
    }

    private async Task RollUpBuckets(string monitorId, RetentionTier from, RetentionTier into)
    {
        var cutOff = FindCutOff(from.MaxAge, into);
        var old = await buckets.ListBefore(monitorId, from.Width, cutOff);
        await AddMerged(monitorId, old, into);
        await buckets.DeleteBefore(monitorId, from.Width, cutOff);
    }

    // Only whole buckets are made, so none is ever added to.
    private DateTimeOffset FindCutOff(TimeSpan age, RetentionTier into) =>
        CheckBucket.AlignStart(transaction.Now - age, into.Width);

    private Task AddMerged(string monitorId, IEnumerable<CheckBucket> parts, RetentionTier tier)
    {
        var merged = CheckBucket.Merge(parts, tier.Width);
        var rounded = merged.Select(bucket => bucket with { Summary = bucket.Summary.WithRoundedTimes() });
        return buckets.AddAll(monitorId, tier.Width, rounded);
    }
}
