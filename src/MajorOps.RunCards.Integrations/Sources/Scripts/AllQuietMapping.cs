using System.Text.Json;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>An All Quiet attribute mapping: a list of attributes, each with the steps that find its value.</summary>
internal sealed partial class AllQuietMapping
{
    private const int MaxValueLength = 20_000;

    private static readonly StringComparer NameComparer = StringComparer.OrdinalIgnoreCase;

    private readonly List<MappedAttribute> _attributes;

    private AllQuietMapping(List<MappedAttribute> attributes) => _attributes = attributes;

    /// <exception cref="PayloadException">The mapping is wrong, and the message says how.</exception>
    public static AllQuietMapping Parse(string text)
    {
        var attributes = ParseJson(text)["attributes"];
        if (!attributes.IsList)
            throw new PayloadException("It has no list of 'attributes'.");

        return new AllQuietMapping([.. attributes.Items.Select(MappedAttribute.Parse)]);
    }

    /// <summary>What is wrong with a mapping, if anything.</summary>
    public static string? Check(string text)
    {
        try
        {
            var mapping = Parse(text);
            var isComplete = mapping.HasAttribute("Status") && mapping.HasAttribute("Severity");
            return isComplete ? null : "It needs the attributes Status and Severity.";
        }
        catch (PayloadException e)
        {
            return e.Message;
        }
    }

    /// <summary>The value of each attribute that has one.</summary>
    /// <param name="payload">What the steps read.</param>
    /// <param name="findPrevious">The attributes of the previous incident with a correlation id.</param>
    public Dictionary<string, string> Evaluate(Payload payload, Func<string, Dictionary<string, string>?> findPrevious)
    {
        var input = MappingInput.From(payload);
        var values = new Dictionary<string, string>(NameComparer);
        foreach (var sameName in _attributes.GroupBy(attribute => attribute.Name, NameComparer))
        {
            // A map's fallback must not hide a later attribute that really finds its value.
            var value = FindValue(sameName, input, stopAtNull: true) ?? FindValue(sameName, input, stopAtNull: false);
            if (value is not null)
                values[sameName.Key] = value;
        }

        ExpandVariables(values, findPrevious);
        return values;
    }

    private static LenientJson ParseJson(string text)
    {
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            return new LenientJson(JsonElement.Parse(text, options));
        }
        catch (JsonException e)
        {
            throw new PayloadException($"It is not valid JSON, at line {e.LineNumber + 1}.");
        }
    }

    private static string? FindValue(IEnumerable<MappedAttribute> candidates, MappingInput input, bool stopAtNull)
    {
        foreach (var candidate in candidates)
        {
            var value = candidate.Evaluate(input, stopAtNull);
            if (!string.IsNullOrEmpty(value))
                return value;
        }
        return null;
    }

    /// <summary>Fills in each <c>{{currentIncident.Name}}</c> and <c>{{previousIncident.Name}}</c>.</summary>
    private static void ExpandVariables(
        Dictionary<string, string> values,
        Func<string, Dictionary<string, string>?> findPrevious
    )
    {
        var previous = new Lazy<Dictionary<string, string>>(() => LoadPrevious(values, findPrevious));

        // Values that use the previous incident come last, when the correlation id that finds it is complete.
        var names = values.Keys.OrderBy(name => UsesPreviousIncident(values[name])).ToList();
        foreach (var name in names)
        {
            var expanded = Variable().Replace(values[name], LookUp);
            values[name] = Prose.Truncate(expanded, MaxValueLength);
        }

        string LookUp(Match variable)
        {
            var incident = variable.Groups["previous"].Success ? previous.Value : values;
            return incident.GetValueOrDefault(variable.Groups["name"].Value, "");
        }
    }

    private static bool UsesPreviousIncident(string value) =>
        value.Contains("previousIncident", StringComparison.OrdinalIgnoreCase);

    private static Dictionary<string, string> LoadPrevious(
        Dictionary<string, string> values,
        Func<string, Dictionary<string, string>?> findPrevious
    )
    {
        if (!values.TryGetValue("CorrelationId", out var correlationId))
            return [];

        var attributes = findPrevious(correlationId) ?? [];
        return new Dictionary<string, string>(attributes, NameComparer);
    }

    [GeneratedRegex(
        @"\{\{\s*(?:current|(?<previous>previous))Incident\.(?<name>[^{}]{1,200}?)\s*\}\}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Variable();

    private bool HasAttribute(string name) =>
        _attributes.Exists(attribute => NameComparer.Equals(attribute.Name, name));
}
