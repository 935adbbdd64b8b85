using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Text;

/// <summary>Decides which addresses from a card may become links.</summary>
internal static partial class Urls
{
    // The web, and the apps that people are called or bridged with.
    private static readonly string[] SafeSchemes =
    [
        "http",
        "https",
        "mailto",
        "tel",
        "sms",
        "sip",
        "slack",
        "msteams",
        "zoommtg",
    ];

    public static bool IsWeb(string text) =>
        SchemeOf(text) is "http" or "https"
        && Uri.TryCreate(text, UriKind.Absolute, out var uri)
        && uri.Host.Length > 0
        && !text.Any(char.IsWhiteSpace);

    public static bool HasPassword(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.UserInfo.Contains(':');

    public static bool IsSafeScheme(string scheme) => SafeSchemes.Contains(scheme);

    public static bool RunsCode(string text) => SchemeOf(text) is "javascript" or "vbscript" or "data";

    /// <summary>The scheme as a browser sees it, which skips white space and control characters.</summary>
    public static string? SchemeOf(string url)
    {
        var colon = url.IndexOf(':');
        if (colon < 0)
            return null;
        var scheme = string.Concat(url[..colon].Where(c => c > ' ')).ToLowerInvariant();
        return Scheme().IsMatch(scheme) ? scheme : null;
    }

    /// <summary>Escapes each segment of a path.</summary>
    public static string EscapePath(string path) => Uri.EscapeDataString(path).Replace("%2F", "/");

    [GeneratedRegex(@"^[a-z][a-z0-9+.\-]*$")]
    private static partial Regex Scheme();
}
