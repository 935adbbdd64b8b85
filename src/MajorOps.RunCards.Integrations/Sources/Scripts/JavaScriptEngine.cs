using Acornima.Ast;
using Jint;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>
/// Parses scripts, and creates the engines that run them. Each run gets a fresh engine. Only text crosses into one,
/// so no .NET object is within a script's reach.
/// </summary>
internal static class JavaScriptEngine
{
    /// <summary>The file name that errors give for the embedded scripts.</summary>
    public const string BuiltInName = "built-in";

    private const int MaxRecursionDepth = 400;
    private const int MaxCachedScripts = 100;

    private static readonly TimeSpan RegexTimeout = TimeSpan.FromSeconds(1);
    private static readonly EmbeddedFolder BuiltInScripts = new(typeof(JavaScriptEngine).Assembly, "scripts/");
    private static readonly Dictionary<CacheKey, Prepared<Script>> Cache = [];

    public static Engine Create(ScriptTimeLimit timeLimit) =>
        new(options =>
            options
                .Constraint(timeLimit)
                .LimitRecursion(MaxRecursionDepth)
                .RegexTimeoutInterval(RegexTimeout)
                .LocalTimeZone(TimeZoneInfo.Utc)
        );

    /// <summary>What is wrong with a script's syntax, if anything.</summary>
    public static string? CheckSyntax(string code)
    {
        try
        {
            Engine.PrepareScript(code);
            return null;
        }
        catch (Exception e) when (e is ScriptPreparationException or InsufficientExecutionStackException)
        {
            return (e.InnerException ?? e).Message;
        }
    }

    public static Prepared<Script> ParseBuiltIn(string fileName) => Parse(BuiltInScripts.Text(fileName), BuiltInName);

    /// <summary>Errors call the script by <paramref name="name"/>.</summary>
    public static Prepared<Script> Parse(string code, string name)
    {
        // Previews bring new texts without end.
        if (Cache.Count > MaxCachedScripts)
            Cache.Clear();

        var key = new CacheKey(code, name);
        if (Cache.TryGetValue(key, out var cached))
            return cached;

        var options = new ScriptPreparationOptions
        {
            ParsingOptions = new ScriptParsingOptions { RegexTimeout = RegexTimeout, CompileRegex = false },
        };
        var script = Engine.PrepareScript(code, name, options: options);
        Cache[key] = script;
        return script;
    }

    private readonly record struct CacheKey(string Code, string Name);
}
