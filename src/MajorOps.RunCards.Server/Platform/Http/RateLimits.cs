using System.Globalization;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace MajorOps.RunCards.Server.Platform.Http;

internal sealed record RateLimitSettings : ISettings
{
    public static string Section => "RateLimit";

    public int PerMinute { get; init; } = 6000;

    public string? FindProblem() =>
        PerMinute < 0 ? "RateLimit:PerMinute cannot be negative. 0 turns the limit off." : null;
}

/// <summary>A limit for each caller. Site files have none: one phone's offline copy is thousands of requests.</summary>
internal static class RateLimits
{
    public const string PerCaller = "per caller";

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    public static void Configure(RateLimiterOptions limiter, RateLimitSettings settings, ProblemWriter problems)
    {
        limiter.AddPolicy(PerCaller, http => PartitionFor(http, settings.PerMinute));
        limiter.OnRejected = (rejected, _) => new ValueTask(Refuse(rejected, settings.PerMinute, problems));
    }

    private static RateLimitPartition<string> PartitionFor(HttpContext http, int perMinute)
    {
        if (perMinute == 0)
            return RateLimitPartition.GetNoLimiter("");

        var who = http.FindCaller()?.Email ?? http.Connection.RemoteIpAddress?.ToString() ?? "";
        return RateLimitPartition.GetFixedWindowLimiter(who, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = perMinute,
            Window = Window,
        });
    }

    private static Task Refuse(OnRejectedContext rejected, int perMinute, ProblemWriter problems)
    {
        var wait = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var retryAfter) ? retryAfter : Window;
        var http = rejected.HttpContext;
        http.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);

        var detail = $"Too many requests: the limit is {perMinute} a minute.";
        return problems.Write(http, new Problem(StatusCodes.Status429TooManyRequests, detail));
    }
}
