using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>
/// Gives every failure an answer that names its cause. ASP.NET's exception handler and status code pages would be two
/// middlewares for this, and the first logs and forbids caching for what here are ordinary refusals.
/// </summary>
internal sealed partial class ProblemMiddleware(
    RequestDelegate next,
    ProblemWriter writer,
    DatabaseWriteCheck writeCheck,
    ILogger<ProblemMiddleware> log
)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var response = http.Response;
        Problem problem;
        try
        {
            RefuseNul(http.Request);
            await next(http);

            var isBareError = response is { HasStarted: false, StatusCode: >= 400, ContentType: null };
            if (!isBareError)
                return;

            problem = new Problem(response.StatusCode, ExplainStatus(http));
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception failure) when (!response.HasStarted)
        {
            problem = Explain(failure, http);
            response.Clear();
        }

        await writer.Write(http, problem);
    }

    // PostgreSQL cannot compare text that holds one.
    private static void RefuseNul(HttpRequest request)
    {
        if (request.QueryString.Value?.Contains("%00", StringComparison.Ordinal) == true)
            throw ProblemException.Malformed("The query holds a NUL character.");
    }

    private static string ExplainStatus(HttpContext http) =>
        http.Response.StatusCode switch
        {
            StatusCodes.Status404NotFound when http.Request.Path.StartsWithSegments("/api") =>
                "There is no such route. /swagger lists them.",
            StatusCodes.Status404NotFound =>
                "There is no such page. The card may have been renamed or removed: try a search.",
            StatusCodes.Status400BadRequest when ParameterErrors.FindFirst(http) is { } wrong => wrong,
            StatusCodes.Status405MethodNotAllowed => $"This route takes {http.Response.Headers.Allow}.",
            _ => "The request cannot be answered.",
        };

    private static string ExplainBadRequest(BadHttpRequestException failure, HttpContext http) =>
        failure.StatusCode switch
        {
            StatusCodes.Status413PayloadTooLarge => "The body is too large: the limit is 1 MB.",
            StatusCodes.Status400BadRequest when ParameterErrors.FindFirst(http) is { } wrong => wrong,
            _ => TextNormaliser.OneLine(failure.Message),
        };

    private Problem Explain(Exception failure, HttpContext http)
    {
        if (failure is ProblemException refusal)
            return refusal.Problem;
        if (failure is BadHttpRequestException badRequest)
            return new Problem(badRequest.StatusCode, ExplainBadRequest(badRequest, http));
        if (failure is InvalidDataException)
            return new Problem(StatusCodes.Status400BadRequest, TextNormaliser.OneLine(failure.Message));

        if (DatabaseFault.Reason(failure) is { } outage)
        {
            writeCheck.ReportFault();
            return new Problem(
                StatusCodes.Status503ServiceUnavailable,
                $"{outage} Try again shortly. The cards can still be read."
            );
        }

        LogFailed(failure, http.TraceIdentifier);
        return new Problem(
            StatusCodes.Status500InternalServerError,
            $"The server failed. Its log has the cause, under {http.TraceIdentifier}."
        );
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "Request {Request} failed.")]
    private partial void LogFailed(Exception exception, string request);
}
