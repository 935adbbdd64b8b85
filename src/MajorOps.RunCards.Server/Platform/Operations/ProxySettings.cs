using System.Net;

namespace MajorOps.RunCards.Server.Platform.Operations;

internal sealed record ProxySettings : ISettings
{
    public static string Section => "Proxy";

    /// <summary>The path that the server lives under. By default, that of <c>serverUrl</c>.</summary>
    public string? PathBase { get; init; }

    /// <summary>
    /// Addresses and ranges, with commas, whose <c>X-Forwarded-</c> headers are believed. Loopback always is.
    /// </summary>
    public string Trusted { get; init; } = "";

    public IEnumerable<IPNetwork> TrustedRanges() => TrustedInCidr().Select(IPNetwork.Parse);

    public string? FindProblem()
    {
        if (!string.IsNullOrEmpty(PathBase) && !IsPath(PathBase))
            return "Proxy:PathBase must be a path such as /runcards.";
        if (!TrustedInCidr().All(range => IPNetwork.TryParse(range, out _)))
            return "Proxy:Trusted must be addresses or ranges with commas, such as 10.0.0.5,10.1.0.0/16.";

        return null;
    }

    private static bool IsPath(string text) => text.StartsWith('/') && !text.StartsWith("//", StringComparison.Ordinal);

    private static string ToCidr(string addressOrRange)
    {
        if (addressOrRange.Contains('/'))
            return addressOrRange;

        var isIPv6 = addressOrRange.Contains(':');
        return isIPv6 ? $"{addressOrRange}/128" : $"{addressOrRange}/32";
    }

    private IEnumerable<string> TrustedInCidr() =>
        Trusted.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(ToCidr);
}
