using System.Diagnostics;

namespace MajorOps.RunCards.Server.Platform.Operations;

/// <summary>
/// Counts each request, and logs those in which a person changes something or the server fails.
/// It logs the route and never the address, which may hold a token.
/// </summary>
internal sealed partial class RequestLogMiddleware(
    RequestDelegate next,
    ServerMetrics metrics,
    ILogger<RequestLogMiddleware> log
)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var started = Stopwatch.GetTimestamp();
        await next(http);

        var route = (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText;
        var isStream = http.Response.ContentType == EventStream.ContentType;
        if (route is null or OperationsEndpoints.LivenessRoute || isStream)
            return;

        var method = HttpMethods.GetCanonicalizedValue(http.Request.Method);
        var status = http.Response.StatusCode;
        var duration = Stopwatch.GetElapsedTime(started);
        metrics.CountRequest(method, route, status, duration);

        var level = LevelFor(http, method);
        if (!log.IsEnabled(level))
            return;

        var user = http.FindCaller()?.Email ?? "no known user";
        var reason = IsServerError(http) ? http.Features.Get<Problem>()?.Detail : "";
        LogAnswered(level, method, route, status, (int)duration.TotalMilliseconds, user, http.TraceIdentifier, reason);
    }

    private static bool IsServerError(HttpContext http) =>
        http.Response.StatusCode >= StatusCodes.Status500InternalServerError;

    private static LogLevel LevelFor(HttpContext http, string method)
    {
        if (IsServerError(http))
            return LogLevel.Warning;

        var isChangeByPerson = http.FindCaller() is not null && method is not ("GET" or "HEAD");
        return isChangeByPerson ? LogLevel.Information : LogLevel.Debug;
    }

    [LoggerMessage(
        Message = "{Method} {Route} answered {Status} in {Milliseconds} ms, for {User} ({Request}) {Reason}"
    )]
    private partial void LogAnswered(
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
