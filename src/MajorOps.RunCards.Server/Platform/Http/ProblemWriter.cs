namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>Sends an error answer: a page for a browser, problem details for the rest.</summary>
internal sealed class ProblemWriter(ICurrentSite site, TimeProvider clock)
{
    public Task Write(HttpContext http, Problem problem)
    {
        // For the request log.
        http.Features.Set(problem);

        var response = http.Response;
        response.StatusCode = problem.Status;
        response.Headers.CacheControl = "no-store";
        if (problem.Status == StatusCodes.Status503ServiceUnavailable)
            response.Headers.RetryAfter = "5";

        if (!http.Request.WantsPage())
            return response.WriteAsJsonAsync(problem, JsonFormat.Compact, Problem.ContentType);

        var page = new ProblemPage(new PageContext(http, site, clock), problem);
        return page.ToResult(problem.Status).ExecuteAsync(http);
    }
}
