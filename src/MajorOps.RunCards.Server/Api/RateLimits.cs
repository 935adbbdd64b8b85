using System.Globalization;
using System.Threading.RateLimiting;
using MajorOps.RunCards.Server.Access;
using Microsoft.AspNetCore.RateLimiting;

namespace MajorOps.RunCards.Server.Api;

/// <summary>Site files are not limited: one phone's offline copy is thousands of requests.</summary>
internal static class RateLimits
{
    public const string PerCaller = "per caller";

    public static void Configure(RateLimiterOptions limiter, int perMinute)
    {
        limiter.AddPolicy(PerCaller, http =>
            perMinute == 0
                ? RateLimitPartition.GetNoLimiter("")
                : RateLimitPartition.GetFixedWindowLimiter(
                    http.Features.Get<Caller>()?.Email ?? http.Connection.RemoteIpAddress?.ToString() ?? "",
                    _ => new() { PermitLimit = perMinute, Window = TimeSpan.FromMinutes(1) }
                )
        );
        limiter.OnRejected = async (rejected, _) =>
        {
            var wait = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var after)
                ? after
                : TimeSpan.FromMinutes(1);
            rejected.HttpContext.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds)
                .ToString(CultureInfo.InvariantCulture);
            await ProblemMiddleware.Write(
                rejected.HttpContext,
                new(StatusCodes.Status429TooManyRequests, $"Too many requests: the limit is {perMinute} a minute.")
            );
        };
    }
}
