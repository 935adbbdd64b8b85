using System.Threading.RateLimiting;
using MajorOps.RunCards.Integrations.Sources;
using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Answers the payloads that are not let in, and limits how often one address may send those.</summary>
internal sealed class IntakeRefusals : IDisposable
{
    private readonly PartitionedRateLimiter<string> _limiter;

    public IntakeRefusals(IOptions<RateLimitSettings> settings)
    {
        var perMinute = settings.Value.PerMinute;
        var limit = new FixedWindowRateLimiterOptions
        {
            PermitLimit = perMinute == 0 ? int.MaxValue : perMinute,
            Window = TimeSpan.FromMinutes(1),
        };
        _limiter = PartitionedRateLimiter.Create<string, string>(address =>
            RateLimitPartition.GetFixedWindowLimiter(address, _ => limit)
        );
    }

    public IResult Refuse(HttpContext http, string sourceName, Source? source)
    {
        using var lease = _limiter.AttemptAcquire(http.Connection.RemoteIpAddress?.ToString() ?? "");
        var problem = lease.IsAcquired
            ? Explain(sourceName, source)
            : new Problem(StatusCodes.Status429TooManyRequests, "Too many refused payloads. Try again in a minute.");

        // SNS and Google send their Basic credentials only when they are asked for them.
        var asksForCredentials = problem.Status == StatusCodes.Status401Unauthorized;
        http.Response.Headers.WWWAuthenticate = asksForCredentials ? "Basic realm=\"runcards\"" : null;
        http.Response.Headers.RetryAfter = lease.IsAcquired ? null : "60";
        return Results.Json(problem, JsonFormat.Compact, Problem.ContentType, problem.Status);
    }

    public void Dispose() => _limiter.Dispose();

    private static Problem Explain(string sourceName, Source? source)
    {
        if (source is null)
            return ProblemException.NotFound("source", sourceName).Problem;
        if (source.Problem is null)
            return new Problem(StatusCodes.Status401Unauthorized, "The token or signature is missing or wrong.");
        return new Problem(
            StatusCodes.Status503ServiceUnavailable,
            "This source is not set up. The server's log says what it lacks."
        );
    }
}
