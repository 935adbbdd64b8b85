using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>Where things are on the site.</summary>
/// <remarks>Addresses end in a file name, because <c>file://</c> has no folder index.</remarks>
internal static class Addresses
{
    public const string Home = "index.html";

    public static string Agency(string slug) => $"agencies/{slug}/index.html";

    public static string RunCard(string id) => $"cards/{id}/index.html";

    public static string Guide(string path) => path.Length == 0 ? "pages/index.html" : $"pages/{path}/index.html";

    /// <summary>The way from a page up to the site's root, so that the site works under any path.</summary>
    public static string Root(string from)
    {
        var depth = from.AsSpan().Count('/');
        return string.Concat(Enumerable.Repeat("../", depth));
    }

    public static string Relative(string from, string to) => Root(from) + Urls.EscapePath(to);
}
