using System.Runtime.ExceptionServices;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace MajorOps.RunCards.Server.Platform.Operations;

/// <summary>The routes that load balancers and Prometheus ask.</summary>
internal static class OperationsEndpoints
{
    public const string LivenessRoute = "/healthz";

    public static void Map(IEndpointRouteBuilder routes)
    {
        // Not a health check, which would do work on another thread for an answer that never varies.
        routes.MapMethods(LivenessRoute, ServerRoutes.GetOrHead, () => "ok").AllowAnonymous();

        var readiness = new HealthCheckOptions { ResponseWriter = WriteReadiness, AllowCachingResponses = true };
        routes
            .MapHealthChecks("/readyz", readiness)
            .WithMetadata(new HttpMethodMetadata(ServerRoutes.GetOrHead))
            .AllowAnonymous();

        routes
            .MapGet("/metrics", WriteMetrics)
            .RequireAuthorization(Policies.SignedIn)
            .WithMetadata(new WorksWithoutDatabase());
    }

    // A failure is thrown, so that it gets the same answer as on any other route.
    private static Task WriteReadiness(HttpContext http, HealthReport report)
    {
        foreach (var check in report.Entries.Values)
        {
            if (check.Exception is not null)
                ExceptionDispatchInfo.Throw(check.Exception);
            if (check.Status != HealthStatus.Healthy)
                throw new ProblemException(new Problem(StatusCodes.Status503ServiceUnavailable, check.Description!));
        }

        return Results.Text("ready").ExecuteAsync(http);
    }

    private static Task WriteMetrics(HttpContext http, ServerMetrics metrics)
    {
        http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return metrics.Export(http.Response.Body, http.RequestAborted);
    }
}
