using MajorOps.RunCards.Server.Operations;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Http.Metadata;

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
            problem = http.Response is { HasStarted: false, StatusCode: >= 400, ContentType: null }
                ? Unexplained(http)
                : null;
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
        http.Features.Set(problem);
        http.Response.StatusCode = problem.Status;
        http.Response.Headers.CacheControl = "no-store";
        if (problem.Status == StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "5";
        return WantsPage(http.Request)
            ? new MessagePage(http, problem).Answer(problem.Status).ExecuteAsync(http)
            : http.Response.WriteAsJsonAsync(problem, JsonFormat.Compact, Problem.ContentType);
    }

    public static bool WantsPage(HttpRequest request) =>
        (!request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments(Messages.Arrivals.Route))
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    private Problem Explain(Exception exception, HttpContext http)
    {
        switch (exception)
        {
            case ProblemException known:
                return known.Problem;
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return new(StatusCodes.Status413PayloadTooLarge, "The body is too large: the limit is 1 MB.");
            case BadHttpRequestException { StatusCode: StatusCodes.Status400BadRequest }
                when WrongParameter(http) is { } wrong:
                return new(StatusCodes.Status400BadRequest, wrong);
            case BadHttpRequestException or InvalidDataException:
                return new(
                    (exception as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest,
                    Words.OneLine(exception.Message)
                );
            case var _ when DatabaseFault.Reason(exception) is { } reason:
                http.RequestServices.GetRequiredService<ReadyCheck>().NoteFault();
                return new(
                    StatusCodes.Status503ServiceUnavailable,
                    $"{reason} Try again shortly. The cards can still be read."
                );
            default:
                Failed(exception, http.TraceIdentifier);
                return new(
                    StatusCodes.Status500InternalServerError,
                    $"The server failed. Its log has the cause, under {http.TraceIdentifier}."
                );
        }
    }

    private static Problem Unexplained(HttpContext http) =>
        new(
            http.Response.StatusCode,
            http.Response.StatusCode switch
            {
                StatusCodes.Status404NotFound when http.Request.Path.StartsWithSegments("/api") =>
                    "There is no such route. /swagger lists them.",
                StatusCodes.Status404NotFound =>
                    "There is no such page. The card may have been renamed or removed: try a search.",
                StatusCodes.Status400BadRequest when WrongParameter(http) is { } wrong => wrong,
                StatusCodes.Status405MethodNotAllowed => $"This route takes {http.Response.Headers.Allow}.",
                _ => "The request cannot be answered.",
            }
        );

    // ASP.NET refuses an optional parameter without saying which.
    private static string? WrongParameter(HttpContext http) =>
        (
            from parameter in http.GetEndpoint()?.Metadata.GetOrderedMetadata<IParameterBindingMetadata>() ?? []
            let type = Nullable.GetUnderlyingType(parameter.ParameterInfo.ParameterType)
                ?? parameter.ParameterInfo.ParameterType
            let text = http.Request.RouteValues[parameter.Name] as string ?? http.Request.Query[parameter.Name]
            let fault = text is null
                ? !parameter.IsOptional && type == typeof(string)
                    ? "is missing"
                    : null
                : type == typeof(bool) && !bool.TryParse(text, out _)
                    ? "must be true or false"
                    : (type == typeof(int) && !int.TryParse(text, out _))
                    || (type == typeof(long) && !long.TryParse(text, out _))
                        ? "must be a whole number"
                        : null
            where fault is not null
            select $"'{RecordSchema.NameOf(parameter.Name)}' {fault}."
        ).FirstOrDefault();

    [LoggerMessage(Level = LogLevel.Error, Message = "Request {Request} failed.")]
    private partial void Failed(Exception exception, string request);
}
