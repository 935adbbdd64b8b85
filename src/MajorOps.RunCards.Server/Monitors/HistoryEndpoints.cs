using System.ComponentModel;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using Microsoft.AspNetCore.Mvc;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>Newest first. Over more than 48 hours, and for what is older than that, the items are buckets.</summary>
internal sealed record CheckHistory(
    IReadOnlyList<Check> Items,
    string? NextCursor,
    bool Aggregated,
    string? BucketInterval
);

internal sealed record TransactionResult(
    string CheckId,
    int StepOrder,
    StepAction ActionType,
    StepStatus Status,
    int DurationMs,
    string? ErrorMessage,
    string? ScreenshotUrl
);

internal sealed record DateRange
{
    [FromQuery(Name = "startDate"), Description("An instant or a date.")]
    public string? StartDate { get; init; }

    [FromQuery(Name = "endDate"), Description("A date means its end. Default: now.")]
    public string? EndDate { get; init; }

    public required HttpRequest Request { get; init; }

    // Clients of other monitoring tools spell these two with an underscore.
    public Period Read(DateTimeOffset now, TimeSpan usual)
    {
        var end = EndDate ?? Request.Query["end_date"];
        var to =
            Filters.Instant("endDate", end) is not { } given ? now
            : end!.Contains(':') ? given
            : given.AddDays(1).AddMilliseconds(-1);
        return
            (Filters.Instant("startDate", StartDate ?? Request.Query["start_date"]) ?? to - usual) is var from
            && from <= to
            ? new(from, to)
            : throw ProblemException.Malformed("'startDate' is after 'endDate'.");
    }
}

/// <summary>What monitors have found.</summary>
internal static class HistoryEndpoints
{
    private static readonly TimeSpan Month = TimeSpan.FromDays(30);

    public static void MapCheckHistory(this RouteGroupBuilder api)
    {
        var monitors = api.MapGroup("/monitors").WithTags("Health checks").RequireAuthorization(Policies.ReadCards);
        monitors
            .MapGet(
                "/{id}/checks",
                async (Session db, string id, [AsParameters] DateRange range, [AsParameters] Paging page) =>
                    await History(db, await db.GetMonitor(id), range.Read(db.Now, Upkeep.ChecksKept), page)
            )
            .Named("listChecks", "Its checks, by default of the last 48 hours");
        monitors
            .MapGet("/{id}/checks/stats", async (Session db, string id, [AsParameters] DateRange range) =>
                await Stats(db, await db.GetMonitor(id), range.Read(db.Now, Month))
            )
            .Named("getCheckStats", "Uptime and response times, by default of the last 30 days");
        monitors
            .MapGet(
                "/{id}/downtimes",
                async (Session db, string id, [AsParameters] DateRange range, [AsParameters] Paging page) =>
                    await db.ListDowntimes((await db.GetMonitor(id)).Id, range.Read(db.Now, Month), page)
            )
            .Named("listDowntimes", "When it was down, newest first");
        monitors
            .MapGet("/{id}/baseline", async (Session db, string id) => await Baseline.Of(db, await db.GetMonitor(id)))
            .Named("getBaseline", "Its usual response time, and what counts as an anomaly");
        monitors
            .MapGet("/{id}/location-results", async (Session db, string id) =>
                new Listing<LocationResult>(await db.LocationResultsOf((await db.GetMonitor(id)).Id), null)
            )
            .Named("listLocationResults", "The newest result from each location");
        monitors
            .MapGet("/checks/{checkId}/transaction-results", async (HttpRequest request, Session db, string checkId) =>
                new Listing<TransactionResult>(await StepsOf(db, await db.GetCheck(checkId), request.PathBase), null)
            )
            .Named("listTransactionResults", "How each step of a check went");
        monitors
            .MapGet("/checks/{checkId}/screenshots/{n}", Screenshot)
            .Produces(StatusCodes.Status200OK, contentType: "image/jpeg")
            .Named("getScreenshot", "The picture that a step took");
    }

    public static async Task<CheckHistory> History(Session db, HealthMonitor monitor, Period period, Paging page)
    {
        // A client's "48 hours ago" is a moment older by the time that it arrives.
        var slack = Mistakes.ClockSkew;
        if (db.Now - period.From <= Upkeep.ChecksKept + slack && period.To - period.From <= Upkeep.ChecksKept + slack)
        {
            var checks = await db.ListChecks(monitor.Id, period, page);
            return new(checks.Items, checks.NextCursor, false, null);
        }

        var (_, width, inWords) = Upkeep.Tiers.FirstOrDefault(
            tier => db.Now - period.From <= tier.Age + slack,
            Upkeep.Tiers[^1]
        );
        var before = page.AfterMoment()?.Milliseconds ?? long.MaxValue;
        var buckets = CheckSummary
            .InBuckets(await db.Summaries(monitor.Id, period), width)
            .Where(bucket => bucket.At.ToUnixTimeMilliseconds() < before)
            .OrderByDescending(bucket => bucket.At);
        var (items, next) = page.Cut(
            [.. buckets.Take(page.RowsToFetch()).Select(bucket => bucket.Summary.AsBucket(monitor.Id, bucket.At))],
            bucket => Paging.KeyAt(bucket.CheckedAt, "-")
        );
        return new(items, next, true, inWords);
    }

    public static async Task<CheckStats> Stats(Session db, HealthMonitor monitor, Period period) =>
        CheckSummary.Sum((await db.Summaries(monitor.Id, period)).ConvertAll(part => part.Summary)).Stats();

    public static async Task<List<TransactionResult>> StepsOf(Session db, Check check, string pathBase)
    {
        var pictured = await db.All<int>("SELECT step_order FROM screenshots WHERE check_id = @Id", new { check.Id });
        return ColumnTypes
            .FromJson<List<StepResult>>(check.StepResults ?? "[]")
            .ConvertAll(step => new TransactionResult(
                check.Id!,
                step.StepOrder,
                step.ActionType,
                step.Status,
                step.DurationMs,
                step.ErrorMessage,
                pictured.Contains(step.StepOrder)
                    ? $"{pathBase}/api/v1/monitors/checks/{check.Id}/screenshots/{step.StepOrder}"
                    : null
            ));
    }

    private static async Task<IResult> Screenshot(Session db, string checkId, int n) =>
        Results.Bytes(
            Convert.FromBase64String(
                await db.One<string>(
                    "SELECT image FROM screenshots WHERE check_id = @id AND step_order = @n",
                    new { id = checkId.ToUpperInvariant(), n }
                ) ?? throw ProblemException.NotFound("screenshot of step", $"{n}")
            ),
            "image/jpeg"
        );
}
