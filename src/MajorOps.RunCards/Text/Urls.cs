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

    /// <summary>Whether the text is one whole http or https address.</summary>
    public static bool IsWeb(string text)
    {
        if (SchemeOf(text) is not ("http" or "https"))
            return false;
        if (!Uri.TryCreate(text, UriKind.Absolute, out var uri))
            return false;

        return uri.Host.Length > 0 && !text.Any(char.IsWhiteSpace);
    }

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

        var visibleCharacters = url[..colon].Where(character => character > ' ');
        var scheme = string.Concat(visibleCharacters).ToLowerInvariant();
        return SchemePattern().IsMatch(scheme) ? scheme : null;
    }

    /// <summary>Escapes each segment of a path.</summary>
    public static string EscapePath(string path) => Uri.EscapeDataString(path).Replace("%2F", "/");

    [GeneratedRegex(@"^[a-z][a-z0-9+.\-]*$")]
    private static partial Regex SchemePattern();
}
