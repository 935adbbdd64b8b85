using System.Text;

namespace MajorOps.RunCards.Site;

/// <summary>A style sheet, script or image of the theme.</summary>
internal sealed class ThemeFile(string path, string text)
{
    public string Path => path;

    public byte[] Bytes { get; } = Encoding.UTF8.GetBytes(text);

    /// <summary>Changes with the content, so that no cache can pair a new page with an old script.</summary>
    public string Link => field ??= $"{path}?v={Theme.Hash(Bytes)}";

    public bool IsStyleSheet => path.EndsWith(".css", StringComparison.Ordinal);
}
