using System.Security.Cryptography;

namespace MajorOps.RunCards.Site;

/// <summary>The styles and scripts in <c>site/</c>, joined into the files that pages load.</summary>
internal static class Theme
{
    private const int HashBytes = 8;

    public static readonly string[] LookupScriptNames =
    [
        "lookup-words",
        "lookup-spelling",
        "lookup-ticket",
        "lookup-index",
        "lookup-query",
        "lookup-scoring",
        "lookup-ranking",
    ];

    private static readonly string[] StyleNames = ["tokens", "page", "parts", "prose", "home", "print"];

    private static readonly string[] ScriptNames =
    [
        "dom",
        "windows",
        "levels",
        "card",
        "checklist",
        "shared-ticks",
        "use",
        "declare",
        "health",
        "place",
        .. LookupScriptNames,
        "results",
        "search",
        "home",
        "offline",
        "appearance",
        "main",
    ];

    public static EmbeddedFolder Files { get; } = new(typeof(Theme).Assembly, "site/");

    public static ThemeFile Styles { get; } = new("theme/site.css", JoinStyles(StyleNames));

    public static ThemeFile Script { get; } = new("theme/site.js", JoinScripts(ScriptNames));

    public static ThemeFile Icon { get; } = new("theme/icon.svg", Files.Text("icon.svg"));

    public static string JoinStyles(params string[] names) =>
        string.Concat(names.Select(name => Files.Text($"styles/{name}.css")));

    /// <summary>Joins plain scripts in one scope, because browsers refuse modules on <c>file://</c>.</summary>
    public static string JoinScripts(params string[] names)
    {
        var scripts = string.Concat(names.Select(name => Files.Text($"scripts/{name}.js")));
        return "(() => {\n\"use strict\";\n" + scripts + "})();\n";
    }

    public static string Hash(ReadOnlySpan<byte> bytes) =>
        Convert.ToHexStringLower(SHA256.HashData(bytes), 0, HashBytes);
}
