using MajorOps.RunCards.Server.Agencies;
using Microsoft.AspNetCore.HttpOverrides;

namespace MajorOps.RunCards.Server.Operations;

/// <summary>What stands between the network and the routes: a proxy's headers, the path that the server lives under, and security headers.</summary>
internal sealed class Edge(RequestDelegate next, ServerSettings settings, AgencySync sync)
{
    private const string OwnOnly =
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private (string? Url, PathString Path) _served;

    public static void Use(WebApplication app, ProxySettings proxy)
    {
        var forwarded = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.All, ForwardLimit = null };
        foreach (var range in proxy.Ranges())
            forwarded.KnownIPNetworks.Add(range!.Value);
        app.UseWhen(http => IsForwarded(http.Request.Headers), branch => branch.UseForwardedHeaders(forwarded));
        app.UseMiddleware<Edge>();
    }

    public Task InvokeAsync(HttpContext http)
    {
        var (request, root) = (http.Request, http.Request.PathBase.HasValue ? http.Request.PathBase : Root());
        http.Response.OnStarting(static state => Finish((HttpContext)state), http);
        if (!root.HasValue)
            return next(http);

        // A proxy may pass the path on whole, or take its own part off.
        if (request.Path.StartsWithSegments(root, out var rest))
            (request.PathBase, request.Path) = (root, rest);
        else if (
            IsForwarded(request.Headers)
            || request.Headers.ContainsKey("X-Original-For")
            || request.Headers.ContainsKey("X-Original-Proto")
        )
            request.PathBase = root;
        return request.Path.HasValue ? next(http) : Results.LocalRedirect("~/").ExecuteAsync(http);
    }

    private static bool IsForwarded(IHeaderDictionary headers) =>
        headers.ContainsKey("X-Forwarded-For")
        || headers.ContainsKey("X-Forwarded-Proto")
        || headers.ContainsKey("X-Forwarded-Prefix")
        || headers.ContainsKey("X-Forwarded-Host");

    private static Task Finish(HttpContext http)
    {
        var headers = http.Response.Headers;
        (
            headers.XContentTypeOptions,
            headers.XFrameOptions,
            headers.ContentSecurityPolicy,
            headers["Referrer-Policy"]
        ) = ("nosniff", "DENY", OwnOnly, "same-origin");
        if (http.Request.IsHttps)
            headers.StrictTransportSecurity = "max-age=31536000";

        // Endpoints name what they made from the server's own root.
        if (
            http.Request.PathBase.HasValue
            && http.Response.StatusCode == StatusCodes.Status201Created
            && headers.Location is [['/', ..] location]
        )
            headers.Location = http.Request.PathBase + location;
        return Task.CompletedTask;
    }

    private PathString Root()
    {
        if (settings.Proxy.PathBase is { } given)
            return given.TrimEnd('/');
        var (served, url) = (_served, sync.Files.Settings.ServerUrl);
        return (
            ReferenceEquals(served.Url, url)
                ? served
                : _served = (
                    url,
                    url is null ? default : PathString.FromUriComponent(new Uri(url).AbsolutePath.TrimEnd('/'))
                )
        ).Path;
    }
}
