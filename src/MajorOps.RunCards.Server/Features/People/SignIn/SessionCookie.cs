namespace MajorOps.RunCards.Server.Features.People;

/// <summary>
/// The cookie holds a session's secret, and the database its hash. ASP.NET's cookie handler would need a key ring shared
/// between servers, and would keep a session alive after its token was revoked.
/// </summary>
internal static class SessionCookie
{
    private const string Name = "runcards_session";

    public static string? Read(HttpRequest request) => request.Cookies[Name];

    public static void Write(HttpContext http, IssuedToken session)
    {
        var options = OptionsFor(http.Request);
        options.MaxAge = session.ExpiresAt - session.CreatedAt;
        http.Response.Cookies.Append(Name, session.Secret!, options);
    }

    public static void Delete(HttpContext http) => http.Response.Cookies.Delete(Name, OptionsFor(http.Request));

    private static CookieOptions OptionsFor(HttpRequest request)
    {
        // Behind a TLS proxy the request looks plain, but the browser says where its page came from.
        var isFromHttpsPage = request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal);
        return new CookieOptions
        {
            HttpOnly = true,
            Path = request.PathBase.HasValue ? request.PathBase.ToUriComponent() : "/",
            SameSite = SameSiteMode.Lax,
            Secure = request.IsHttps || isFromHttpsPage,
        };
    }
}
