using Microsoft.AspNetCore.HttpOverrides;

namespace MajorOps.RunCards.Server.Platform.Operations;

/// <summary>The <c>X-Forwarded-</c> headers that a reverse proxy adds.</summary>
internal static class ProxyHeaders
{
    public static void Configure(ForwardedHeadersOptions options, ProxySettings proxy)
    {
        options.ForwardedHeaders = ForwardedHeaders.All;
        options.ForwardLimit = null;
        foreach (var range in proxy.TrustedRanges())
            options.KnownIPNetworks.Add(range);
    }

    public static bool ArePresent(HttpContext http)
    {
        var headers = http.Request.Headers;
        return headers.ContainsKey("X-Forwarded-For")
            || headers.ContainsKey("X-Forwarded-Proto")
            || headers.ContainsKey("X-Forwarded-Prefix")
            || headers.ContainsKey("X-Forwarded-Host");
    }

    /// <summary>ASP.NET takes the headers that it believes away, and leaves these in their place.</summary>
    public static bool WereApplied(HttpContext http) =>
        http.Request.Headers.ContainsKey("X-Original-For") || http.Request.Headers.ContainsKey("X-Original-Proto");
}
