using System.Text.RegularExpressions;
using MajorOps.RunCards.Server.Operations;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Api;

/// <summary>Gives every failure an answer that names its cause: a page for a browser, problem details for the rest.</summary>
internal sealed partial class ProblemMiddleware(RequestDelegate next, ILogger<ProblemMiddleware> log)
{
    public async Task InvokeAsync(HttpContext http)
    {
        Problem? problem;
        try
        {
            // PostgreSQL cannot compare text that holds one.
            if (http.Request.QueryString.Value?.Contains("%00", StringComparison.Ordinal) ?? false)
                throw ProblemException.Malformed("The query holds a NUL character.");
            await next(http);
            problem = http.Response is { HasStarted: false, StatusCode: >= 400, ContentType: null } ? Unexplained(http) : null;
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception e) when (!http.Response.HasStarted)
        {
            problem = Explain(e, http);
            http.Response.Clear();
        }

        if (problem is not null)
            await Write(http, problem);
    }

    public static Task Write(HttpContext http, Problem problem)
    {
        http.Response.StatusCode = problem.Status;
        http.Response.Headers.CacheControl = "no-store";
        if (problem.Status == StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "5";
        return WantsPage(http.Request)
            ? new MessagePage(http, problem).Answer(problem.Status).ExecuteAsync(http)
            : http.Response.WriteAsJsonAsync(problem, JsonFormat.Compact, Problem.ContentType);
    }

    public static bool WantsPage(HttpRequest request) =>
        (!request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments(Messages.Arrivals.Route)) && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    private Problem Explain(Exception exception, HttpContext http)
    {
        switch (exception)
        {
            case ProblemException known:
                return known.Problem;
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return new(StatusCodes.Status413PayloadTooLarge, "The body is too large: the limit is 1 MB.");
            case BadHttpRequestException bad when Parameter().Match(bad.Message) is { Success: true } match:
                return new(bad.StatusCode, $"'{match.Groups["name"].Value.ToLowerInvariant()}' {(bad.Message.StartsWith("Required", StringComparison.Ordinal) ? "is missing" : "must be " + (match.Groups["type"].Value.Contains("ool", StringComparison.Ordinal) ? "true or false" : "a whole number"))}.");
            case BadHttpRequestException or InvalidDataException:
                return new((exception as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest, Words.OneLine(exception.Message));
            case var _ when DatabaseFault.Reason(exception) is { } reason:
                http.RequestServices.GetRequiredService<ReadyCheck>().NoteFault();
                return new(StatusCodes.Status503ServiceUnavailable, $"{reason} Try again shortly. The cards can still be read.");
            default:
                Failed(exception, http.TraceIdentifier);
                return new(StatusCodes.Status500InternalServerError, $"The server failed. Its log has the cause, under {http.TraceIdentifier}.");
        }
    }

    private static Problem Unexplained(HttpContext http) => new(http.Response.StatusCode, http.Response.StatusCode switch
    {
        StatusCodes.Status404NotFound when http.Request.Path.StartsWithSegments("/api") => "There is no such route. /swagger lists them.",
        StatusCodes.Status404NotFound => "There is no such page. The card may have been renamed or removed: try a search.",
        StatusCodes.Status405MethodNotAllowed => $"This route takes {http.Response.Headers.Allow}.",
        _ => "The request cannot be answered.",
    });

    [GeneratedRegex("""parameter "(?<type>\S+) (?<name>\w+)" """)]
    private static partial Regex Parameter();

    [LoggerMessage(Level = LogLevel.Error, Message = "Request {Request} failed.")]
    private partial void Failed(Exception exception, string request);
}
