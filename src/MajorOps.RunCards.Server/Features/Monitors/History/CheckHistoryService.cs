using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Reads what monitors have found.</summary>
internal sealed class CheckHistoryService(
    CheckStore checks,
    CheckBucketStore buckets,
    DowntimeStore downtimes,
    LocationResultStore locationResults,
    ScreenshotStore screenshots,
    ITransaction transaction
)
{
    /// <summary>How far back uptime and downtimes go, unless a period is asked for.</summary>
    public static readonly TimeSpan DefaultPeriod = TimeSpan.FromDays(30);

    public async Task<Check> GetCheck(string id) =>
        await checks.Find(id) ?? throw ProblemException.NotFound("check", id);

    public async Task<CheckHistory> ListChecks(HealthMonitor monitor, Period period, PageRequest page)
    {
        var tier = CheckRetention.FindTier(period, transaction.Now);
        if (tier is null)
        {
            var single = await checks.List(monitor.Id, period, page);
            return new CheckHistory(single.Items, single.NextCursor, Aggregated: false, BucketInterval: null);
        }

        var summed = await ListBuckets(monitor, period, tier.Width, page);
        return new CheckHistory(summed.Items, summed.NextCursor, Aggregated: true, tier.WidthInWords);
    }

    public async Task<CheckStats> GetStats(HealthMonitor monitor, Period period)
    {
        var parts = await ListEverything(monitor, period);
        return CheckSummary.Sum(parts.ConvertAll(part => part.Summary)).ToStats();
    }

    public async Task<Listing<Downtime>> ListDowntimes(HealthMonitor monitor, Period period, PageRequest page)
    {
        var listing = await downtimes.List(monitor.Id, period, page);
        return listing.Select(downtime => downtime.WithDuration(transaction.Now));
    }

    public Task<List<LocationResult>> ListLocationResults(HealthMonitor monitor) => locationResults.List(monitor.Id);

    public async Task<List<TransactionResult>> ListStepResults(Check check, string pathBase)
    {
        var stepsWithScreenshot = await screenshots.ListStepOrders(check.Id!);
        var results = new List<TransactionResult>();
        foreach (var step in StoredJson.Read<List<StepResult>>(check.StepResults ?? "[]"))
        {
            var screenshotUrl = stepsWithScreenshot.Contains(step.StepOrder)
                ? $"{pathBase}/api/v1/monitors/checks/{check.Id}/screenshots/{step.StepOrder}"
                : null;
            var result = new TransactionResult(
                check.Id!,
                step.StepOrder,
                step.ActionType,
                step.Status,
                step.DurationMs,
                step.ErrorMessage,
                screenshotUrl
            );
            results.Add(result);
        }
        return results;
    }

    public async Task<byte[]> GetScreenshot(string checkId, int stepOrder)
    {
        var image = await screenshots.Find(checkId, stepOrder);
        if (image is null)
            throw ProblemException.NotFound("screenshot of step", $"{stepOrder}");
        return Convert.FromBase64String(image);
    }

    private async Task<Listing<Check>> ListBuckets(
        HealthMonitor monitor,
        Period period,
        TimeSpan width,
        PageRequest page
    )
    {
        var before = page.AfterTime()?.Milliseconds ?? long.MaxValue;
        var parts = await ListEverything(monitor, period);
        var rows = CheckBucket
            .Merge(parts, width)
            .Where(bucket => bucket.StartedAt.ToUnixTimeMilliseconds() < before)
            .OrderByDescending(bucket => bucket.StartedAt)
            .Take(page.RowsToFetch())
            .Select(bucket => bucket.Summary.ToCheck(monitor.Id, bucket.StartedAt))
            .ToList();
        return page.ToListing(rows, row => TimeKey.Format(row.CheckedAt, id: "-"));
    }

    /// <summary>Every stored bucket and single check that began in a period, oldest first.</summary>
    private async Task<List<CheckBucket>> ListEverything(HealthMonitor monitor, Period period)
    {
        var stored = await buckets.List(monitor.Id, period);
        var single = await checks.ListForSummary(monitor.Id, period);
        return [.. stored, .. single.Select(CheckBucket.From)];
    }
}
