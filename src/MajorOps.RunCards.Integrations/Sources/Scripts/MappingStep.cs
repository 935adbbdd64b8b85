using System.Text.RegularExpressions;
using System.Xml.XPath;
using MajorOps.RunCards.Text;
using Newtonsoft.Json.Linq;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>One step of a <see cref="MappedAttribute"/>, such as <c>{"regex": "\\d+"}</c>.</summary>
internal sealed record MappingStep(string Kind, string Expression)
{
    private const string JsonPathKind = "jsonPath";
    private const string XPathKind = "xPath";
    private const string RegexKind = "regex";
    private const string MapKind = "map";
    private const string StaticKind = "static";

    private static readonly string[] Kinds = [JsonPathKind, XPathKind, RegexKind, MapKind, StaticKind];
    private static readonly TimeSpan RegexTimeout = TimeSpan.FromSeconds(1);

    public static MappingStep Parse(LenientJson json, string attributeName)
    {
        var fields = json.Fields.Where(field => field.Value.Exists && FindKind(field.Name) is not null).ToList();
        if (fields.Count != 1)
        {
            throw new PayloadException(
                $"Each step of {Prose.Quote(attributeName)} needs exactly one of {Prose.List(Kinds, "or")}."
            );
        }

        var step = new MappingStep(FindKind(fields[0].Name)!, fields[0].Value.Text ?? "");
        if (step.FindSyntaxError() is { } error)
            throw new PayloadException($"The {step.Kind} of {Prose.Quote(attributeName)} is wrong. {error}");

        return step;
    }

    /// <summary>Null when the step finds nothing.</summary>
    /// <param name="value">The result of the step before, or the body.</param>
    /// <param name="jsonRoots">For a first step, what a JSONPath reads in place of <paramref name="value"/>.</param>
    public string? Apply(string? value, IReadOnlyList<JToken?>? jsonRoots)
    {
        if (Kind == StaticKind)
            return Expression;
        if (Kind == MapKind)
            return ApplyMap(value);
        if (value is null)
            return null;

        return Kind switch
        {
            JsonPathKind => ApplyJsonPath(jsonRoots ?? [JsonPaths.Parse(value)]),
            XPathKind => MarkupXPath.Evaluate(Expression, value),
            _ => ApplyRegex(value),
        };
    }

    private static string? FindKind(string name) =>
        Kinds.FirstOrDefault(kind => kind.Equals(name, StringComparison.OrdinalIgnoreCase));

    private string? FindSyntaxError()
    {
        try
        {
            if (Kind == JsonPathKind)
                return JsonPaths.Check(Expression);
            if (Kind == RegexKind)
                CreateRegex();
            if (Kind == XPathKind)
                XPathExpression.Compile(Expression);

            return null;
        }
        catch (Exception e) when (e is ArgumentException or XPathException)
        {
            return e.Message;
        }
    }

    private Regex CreateRegex()
    {
        // All Quiet's own page prints (?<result>…) without its name, and people copy that.
        var pattern = Expression.Replace("(?[", "(?<result>[");
        return new Regex(pattern, RegexOptions.None, RegexTimeout);
    }

    private string? ApplyRegex(string value)
    {
        var match = CreateRegex().Match(value);
        if (!match.Success)
            return null;

        var result = match.Groups["result"];
        return result.Success ? result.Value : match.Groups[^1].Value;
    }

    private string? ApplyJsonPath(IReadOnlyList<JToken?> roots)
    {
        foreach (var root in roots)
        {
            if (JsonPaths.First(root, Expression) is { } found)
                return found;
        }
        return null;
    }

    // A map is written "from->to,from->to,->fallback". Without a fallback, an unlisted value stays as it is.
    private string? ApplyMap(string? value)
    {
        var entries = new List<MapEntry>();
        foreach (var text in Expression.Split(','))
        {
            if (text.Split("->", 2, StringSplitOptions.TrimEntries) is [var from, var to])
                entries.Add(new MapEntry(from, to));
        }

        var match = entries.Find(entry => entry.From == value);
        match ??= entries.Find(entry => entry.From.Equals(value?.Trim(), StringComparison.OrdinalIgnoreCase));
        match ??= entries.Find(entry => entry.From == "");
        return match?.To ?? value;
    }

    private sealed record MapEntry(string From, string To);
}
