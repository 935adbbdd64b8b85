using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Platform.Operations;

/// <summary>
/// Lets the server live under a path. ASP.NET's <c>UsePathBase</c> fixes that at start, and does nothing behind a proxy
/// that takes the path off. Ours also follows <c>serverUrl</c>, which a commit can change.
/// </summary>
internal sealed class PathBaseMiddleware(RequestDelegate next, IOptions<ProxySettings> proxy, RepositoryFiles files)
{
    // Parsed once for each value, because every request comes here.
    private ServerUrlPath _serverUrlPath = new(Url: null, PathString.Empty);

    public Task InvokeAsync(HttpContext http)
    {
        var request = http.Request;
        var pathBase = request.PathBase.HasValue ? request.PathBase : ConfiguredPathBase();
        if (!pathBase.HasValue)
            return next(http);

        // A proxy may pass the path on whole, or take its own part off.
        if (request.Path.StartsWithSegments(pathBase, out var rest))
        {
            request.PathBase = pathBase;
            request.Path = rest;
        }
        else if (ProxyHeaders.ArePresent(http) || ProxyHeaders.WereApplied(http))
        {
            request.PathBase = pathBase;
        }

        http.Response.OnStarting(static state => PrefixLocation((HttpContext)state), http);
        return request.Path.HasValue ? next(http) : Results.LocalRedirect("~/").ExecuteAsync(http);
    }

    // Endpoints name what they made from the server's own root.
    private static Task PrefixLocation(HttpContext http)
    {
        var response = http.Response;
        var location = response.Headers.Location.ToString();
        if (response.StatusCode == StatusCodes.Status201Created && location.StartsWith('/'))
            response.Headers.Location = http.Request.PathBase + location;
        return Task.CompletedTask;
    }

    private PathString ConfiguredPathBase()
    {
        if (proxy.Value.PathBase is { } given)
            return given.TrimEnd('/');

        var url = files.Settings.ServerUrl;
        var known = _serverUrlPath;
        if (ReferenceEquals(known.Url, url))
            return known.Path;

        var path = url is null ? default : PathString.FromUriComponent(new Uri(url).AbsolutePath.TrimEnd('/'));
        _serverUrlPath = new ServerUrlPath(url, path);
        return path;
    }

    private sealed record ServerUrlPath(string? Url, PathString Path);
}
