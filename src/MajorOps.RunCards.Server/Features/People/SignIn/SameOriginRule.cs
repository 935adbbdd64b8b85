namespace MajorOps.RunCards.Server.Features.People;

/// <summary>Whose page made a request, as far as the browser says.</summary>
internal enum RequestOrigin
{
    /// <summary>It is not from a browser, or the browser does not say.</summary>
    Unknown,
    OwnPage,
    OtherSite,
}

/// <summary>
/// A browser sends a cookie by itself, also when another site's page asks it to. So a change that is signed in that
/// way must come from our own pages.
/// </summary>
internal static class SameOriginRule
{
    public static RequestOrigin OriginOf(HttpRequest request)
    {
        if (request.Headers["Sec-Fetch-Site"] is [var site])
            return site == "same-origin" ? RequestOrigin.OwnPage : RequestOrigin.OtherSite;
        if (request.Headers.Origin is [var origin])
            return IsOwnHost(origin, request) ? RequestOrigin.OwnPage : RequestOrigin.OtherSite;

        return RequestOrigin.Unknown;
    }

    /// <summary>Only browsers have our session cookie, so they must say that the page is ours.</summary>
    public static void CheckSession(HttpRequest request)
    {
        if (IsChange(request) && OriginOf(request) != RequestOrigin.OwnPage)
            throw CrossSite();
    }

    /// <summary>A proxy adds its header to scripts' requests too, and those say nothing of their origin.</summary>
    public static void CheckProxyAssertion(HttpRequest request)
    {
        if (IsChange(request) && OriginOf(request) == RequestOrigin.OtherSite)
            throw CrossSite();
    }

    private static bool IsChange(HttpRequest request) =>
        !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);

    private static bool IsOwnHost(string? origin, HttpRequest request) =>
        origin?.Split("://") is [_, var host] && host.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);

    private static ProblemException CrossSite() =>
        ProblemException.Forbidden(
            "This request did not come from this site's own pages. A script must send a token in place of a cookie."
        );
}
