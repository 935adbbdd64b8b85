using System.Diagnostics;
using MajorOps.RunCards.Server.Access;

namespace MajorOps.RunCards.Server.Operations;

/// <summary>Counts each request, and logs those in which a person changes something or the server fails. It has the route and never the address, which may hold a token.</summary>
internal sealed partial class RequestLog(RequestDelegate next, Gauges gauges, ILogger<RequestLog> log)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var started = Stopwatch.GetTimestamp();
        await next(http);
        if (
            http.GetEndpoint() is not RouteEndpoint { RoutePattern.RawText: { } route }
            || route == "/healthz"
            || http.Response.ContentType == "text/event-stream"
        )
            return;

        var (method, status, took, caller) = (
            HttpMethods.GetCanonicalizedValue(http.Request.Method),
            http.Response.StatusCode,
            Stopwatch.GetElapsedTime(started),
            http.Features.Get<Caller>()
        );
        gauges.Count(method, route, status, took);
        var level =
            status >= 500 ? LogLevel.Warning
            : caller is null || method is "GET" or "HEAD" ? LogLevel.Debug
            : LogLevel.Information;
        if (log.IsEnabled(level))
            Answered(
                level,
                method,
                route,
                status,
                (int)took.TotalMilliseconds,
                caller?.Email ?? "no known user",
                http.TraceIdentifier,
                status >= 500 ? http.Features.Get<Api.Problem>()?.Detail : ""
            );
    }

    [LoggerMessage(
        Message = "{Method} {Route} answered {Status} in {Milliseconds} ms, for {User} ({Request}) {Reason}"
    )]
    private partial void Answered(
        LogLevel level,
        string method,
        string route,
        int status,
        int milliseconds,
        string user,
        string request,
        string? reason
    );
}
