using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.XPath;
using HtmlAgilityPack;
using MajorOps.RunCards.Text;
using Newtonsoft.Json.Linq;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>An All Quiet attribute mapping: for each attribute, steps that each take the result of the one before.</summary>
internal sealed partial class Mapping
{
    private static readonly string[] StepKinds = ["jsonPath", "xPath", "regex", "map", "static"];

    private readonly List<(string Name, List<(string Kind, string Text)> Steps)> _attributes;

    /// <summary>Throws a <see cref="PayloadException"/> that says what is wrong with it.</summary>
    public Mapping(string text)
    {
        try
        {
            var attributes = new Loose(
                JsonElement.Parse(
                    text,
                    new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
                )
            )["attributes"];
            _attributes = attributes.IsList
                ?
                [
                    .. attributes.Items.Select(it =>
                        (
                            it["name"].Text ?? throw new PayloadException("An attribute has no 'name'."),
                            it["mappings"].Items.Select(step => StepOf(step, it["name"].Text!)).ToList()
                        )
                    ),
                ]
                : throw new PayloadException("It has no list of 'attributes'.");
        }
        catch (JsonException e)
        {
            throw new PayloadException($"It is not valid JSON, at line {e.LineNumber + 1}.");
        }
    }

    public static string? Check(string text)
    {
        try
        {
            var names = new Mapping(text)
                ._attributes.Select(attribute => attribute.Name)
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            return names.Contains("Status") && names.Contains("Severity")
                ? null
                : "It needs the attributes Status and Severity.";
        }
        catch (PayloadException e)
        {
            return e.Message;
        }
    }

    public Dictionary<string, string> Evaluate(Payload payload, Func<string, Dictionary<string, string>?> previous)
    {
        var (roots, values) = (RootsOf(payload), new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase));
        foreach (var same in _attributes.GroupBy(attribute => attribute.Name, StringComparer.OrdinalIgnoreCase))
        {
            // A map's fallback must not hide a later attribute that really finds its value.
            var found = same.Select(it => Run(it.Steps, roots, payload.Body, stopsAtNothing: true))
                .Concat(same.Select(it => Run(it.Steps, roots, payload.Body, stopsAtNothing: false)));
            if (found.FirstOrDefault(value => !string.IsNullOrEmpty(value)) is { } value)
                values[same.Key] = value;
        }

        var before = new Lazy<Dictionary<string, string>>(() =>
            new(
                values.TryGetValue("CorrelationId", out var key) ? previous(key) ?? [] : [],
                StringComparer.OrdinalIgnoreCase
            )
        );
        foreach (
            var name in values
                .Keys.OrderBy(name => values[name].Contains("previousIncident", StringComparison.OrdinalIgnoreCase))
                .ToList()
        )
            values[name] = Prose.Cut(
                Variable()
                    .Replace(values[name], match =>
                        (match.Groups["previous"].Success ? before.Value : values).GetValueOrDefault(
                            match.Groups["name"].Value,
                            ""
                        )
                    ),
                20_000
            );
        return values;
    }

    private static (string Kind, string Text) StepOf(Loose step, string attribute)
    {
        if (
            step
                .Fields.Where(field =>
                    field.Value.Exists && StepKinds.Contains(field.Name, StringComparer.OrdinalIgnoreCase)
                )
                .ToList()
            is not [var (name, value)]
        )
            throw new PayloadException(
                $"Each step of {Prose.Quote(attribute)} needs exactly one of {Prose.List(StepKinds, "or")}."
            );
        var (kind, text) = (
            StepKinds.First(kind => kind.Equals(name, StringComparison.OrdinalIgnoreCase)),
            value.Text ?? ""
        );
        try
        {
            _ = kind switch
            {
                "regex" => Pattern(text),
                "xPath" => XPathExpression.Compile(text),
                "jsonPath" when JsonPaths.Check(text) is { } why => throw new ArgumentException(why),
                _ => (object?)null,
            };
        }
        catch (Exception e) when (e is ArgumentException or XPathException)
        {
            throw new PayloadException($"The {kind} of {Prose.Quote(attribute)} is wrong. {e.Message}");
        }
        return (kind, text);
    }

    // All Quiet's own page prints (?<result>…) without its name, and people copy that.
    private static Regex Pattern(string text) =>
        new(text.Replace("(?[", "(?<result>["), RegexOptions.None, TimeSpan.FromSeconds(1));

    // A path is tried on the request, then on the body alone, then on the headers as All Quiet lists those of a mail.
    private static JToken?[] RootsOf(Payload payload)
    {
        var format = payload.Format();
        var json = format == BodyFormat.Json ? JsonPaths.Parse(Payload.Json(payload.Body).GetRawText()) : null;
        var request = new JObject
        {
            ["method"] = "POST",
            ["headers"] = JObject.FromObject(payload.Headers),
            ["query"] = JObject.FromObject(payload.Query),
            ["jsonBody"] = json,
            ["formBody"] = format == BodyFormat.Form ? JObject.FromObject(payload.Form()) : null,
        };
        foreach (var name in (string[])["body", "rawBody", "textBody", "htmlBody", "xmlBody"])
            request[name] = payload.Body;
        return
        [
            request,
            json?.DeepClone(),
            JObject.FromObject(
                new { headers = payload.Headers.Select(header => new { field = header.Key, value = header.Value }) }
            ),
        ];
    }

    private static string? Run(
        List<(string Kind, string Text)> steps,
        JToken?[] roots,
        string body,
        bool stopsAtNothing
    )
    {
        var value = steps.Count == 0 ? null : body;
        foreach (var (index, (kind, text)) in steps.Index())
        {
            value = kind switch
            {
                "static" => text,
                "map" => Map(text, value),
                _ when value is null => null,
                "jsonPath" => (index == 0 ? roots : [JsonPaths.Parse(value)])
                    .Select(root => JsonPaths.First(root, text))
                    .FirstOrDefault(found => found is not null),
                "xPath" => XPath(text, value),
                _ => Pattern(text).Match(value) is { Success: true } match
                    ? (match.Groups["result"] is { Success: true } named ? named : match.Groups[^1]).Value
                    : null,
            };
            if (value is null && stopsAtNothing)
                return null;
        }
        return value;
    }

    private static string? Map(string expression, string? value)
    {
        var pairs = expression
            .Split(',')
            .Select(pair => pair.Split("->", 2, StringSplitOptions.TrimEntries))
            .Where(pair => pair.Length == 2)
            .ToList();
        return (
            pairs.Find(pair => pair[0] == value)
            ?? pairs.Find(pair => pair[0].Equals(value?.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? pairs.Find(pair => pair[0] == "")
        )?[1]
            ?? value;
    }

    private static string? XPath(string path, string markup)
    {
        Payload.RefuseEntities(markup);
        try
        {
            using var reader = Payload.SafeXml(markup);
            var (xml, namespaces) = (
                new XPathDocument(reader).CreateNavigator(),
                new XmlNamespaceManager(new NameTable())
            );
            foreach (XPathNavigator declared in xml.Select("//namespace::*[name() != '' and name() != 'xml']"))
                namespaces.AddNamespace(declared.Name, declared.Value);
            if (TextOf(xml.Evaluate(path, namespaces)) is { Length: > 0 } found)
                return found;
        }
        catch (Exception e) when (e is PayloadException or XPathException)
        {
            // It may well be HTML.
        }
        var html = new HtmlDocument { OptionMaxNestedChildNodes = 200 };
        html.LoadHtml(markup);
        return HtmlEntity.DeEntitize(
            TextOf(html.CreateNavigator()!.Evaluate(path, new XmlNamespaceManager(new NameTable())))
        );
    }

    private static string? TextOf(object found) =>
        found is XPathNodeIterator nodes
            ? nodes.MoveNext()
                ? nodes.Current!.Value.Trim()
                : null
            : found is bool flag
                ? flag
                    ? "true"
                    : "false"
                : Convert.ToString(found, System.Globalization.CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"\{\{\s*(?:current|(?<previous>previous))Incident\.(?<name>[^{}]{1,200}?)\s*\}\}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Variable();
}
