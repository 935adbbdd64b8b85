namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>Which kind of answer a request asks for.</summary>
internal static class ContentNegotiation
{
    // The link in a page is part of the API, and people open it in a browser.
    private const string LinksForPeople = "/api/v1/arrivals";

    /// <summary>Whether the caller would rather have this type than JSON.</summary>
    public static bool Prefers(this HttpContext http, string type)
    {
        http.Response.Headers.Vary = "Accept";
        var best = http
            .Request.GetTypedHeaders()
            .Accept.OrderByDescending(accepted => accepted.Quality ?? 1)
            .Select(accepted => accepted.MediaType.Value)
            .FirstOrDefault(accepted => accepted == type || accepted == "application/json");
        return best == type;
    }

    /// <summary>Whether a browser is asking, at an address that has pages.</summary>
    public static bool WantsPage(this HttpRequest request)
    {
        var hasPages = !request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments(LinksForPeople);
        return hasPages && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
    }
}
