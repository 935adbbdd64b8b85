using System.Security.Cryptography;
using System.Text;

namespace MajorOps.RunCards.Site;

/// <summary>A file of the theme. Its link changes with its content, so no cache can pair a new page with an old script.</summary>
internal sealed class ThemeFile(string path, string text)
{
    public string Path => path;

    public byte[] Bytes { get; } = Encoding.UTF8.GetBytes(text);

    public string Link => field ??= $"{path}?v={Theme.Hash(Bytes)}";
}

/// <summary>The styles and scripts in <c>site/</c>, joined into the files that pages load.</summary>
internal static class Theme
{
    public static Embedded Files { get; } = new(typeof(Theme).Assembly, "site/");

    public static ThemeFile Styles { get; } =
        new("theme/site.css", Css("tokens", "page", "parts", "prose", "home", "print"));

    public static ThemeFile Script { get; } =
        new(
            "theme/site.js",
            Js(
                "dom",
                "windows",
                "levels",
                "card",
                "checklist",
                "use",
                "health",
                "lookup",
                "search",
                "home",
                "offline",
                "appearance",
                "main"
            )
        );

    public static ThemeFile Icon { get; } = new("theme/icon.svg", Files.Text("icon.svg"));

    public static string Css(params string[] names) =>
        string.Concat(names.Select(name => Files.Text($"styles/{name}.css")));

    // Plain scripts in one scope, because browsers refuse modules on file://.
    public static string Js(params string[] names) =>
        $"(() => {{\n\"use strict\";\n{string.Concat(names.Select(name => Files.Text($"scripts/{name}.js")))}}})();\n";

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8);
}
