using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>
/// A value in someone else's JSON. What is missing, null or of another type reads as nothing, and never throws.
/// </summary>
internal readonly struct LenientJson(JsonElement element)
{
    public bool Exists => element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsList => element.ValueKind == JsonValueKind.Array;

    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    /// <summary>A string, number or boolean as text. A blank string is null.</summary>
    public string? Text =>
        element.ValueKind switch
        {
            JsonValueKind.String => NullIfBlank(element.GetString()),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => element.GetRawText(),
            _ => null,
        };

    /// <summary>A list's items, or a lone value as a list of one.</summary>
    public IEnumerable<LenientJson> Items
    {
        get
        {
            if (IsList)
                return element.EnumerateArray().Select(item => new LenientJson(item));

            return Exists ? [this] : [];
        }
    }

    /// <summary>The text of each of <see cref="Items"/> that has any.</summary>
    public IEnumerable<string> Texts => Items.Select(item => item.Text).OfType<string>();

    public IEnumerable<Field> Fields
    {
        get
        {
            if (!IsObject)
                return [];

            return element.EnumerateObject().Select(member => new Field(member.Name, new LenientJson(member.Value)));
        }
    }

    public DateTimeOffset? Time => LenientTime.Parse(Text);

    public AlertSeverity? Severity => AlertWords.ParseSeverity(Text);

    public AlertStatus Status => AlertWords.ParseStatus(Text);

    private bool IsBlankString => element.ValueKind == JsonValueKind.String && Text is null;

    /// <summary>The first of the named fields that is neither missing, null nor blank.</summary>
    public LenientJson this[params ReadOnlySpan<string> names]
    {
        get
        {
            if (!IsObject)
                return default;

            foreach (var name in names)
            {
                if (!element.TryGetProperty(name, out var found))
                    continue;

                var field = new LenientJson(found);
                if (field.Exists && !field.IsBlankString)
                    return field;
            }
            return default;
        }
    }

    /// <summary>Each value is an address, an object with one, or a list of those.</summary>
    public static IReadOnlyList<string> ReadLinks(params IEnumerable<LenientJson> values)
    {
        var links = new List<string>();
        foreach (var item in values.SelectMany(value => value.Items))
        {
            var link = item.Text ?? item["href", "url", "src"].Text;
            if (link is not null)
                links.Add(link);
        }
        return links;
    }

    /// <summary>The text of a field that every payload from <paramref name="sender"/> has.</summary>
    /// <exception cref="PayloadException">The field has no text.</exception>
    public string RequireText(string name, string sender) =>
        this[name].Text ?? throw new PayloadException($"This is not what {sender} sends: it has no '{name}'.");

    /// <summary>An object's fields as text, or a list of tags, which may be written <c>name:value</c>.</summary>
    public Dictionary<string, string> ToLabels() => IsObject ? FieldsToLabels() : TagsToLabels();

    private static string? NullIfBlank(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;

    private Dictionary<string, string> FieldsToLabels()
    {
        var labels = new LabelBuilder();
        foreach (var field in Fields)
            labels.Add(field.Name, field.Value.ToLabelValue());
        return labels.Build();
    }

    private Dictionary<string, string> TagsToLabels()
    {
        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

        var labels = new LabelBuilder();
        foreach (var tag in Texts.SelectMany(text => text.Split(',', Trimmed)))
        {
            if (tag.Split(':', 2) is [var name, var value])
                labels.Add(name, value);
            else
                labels.Add("tags", tag);
        }
        return labels.Build();
    }

    private string? ToLabelValue()
    {
        var isListOfTexts = IsList && Items.All(item => item.Text is not null);
        if (isListOfTexts)
            return string.Join(", ", Texts);

        return IsObject || IsList ? element.GetRawText() : Text;
    }

    public readonly record struct Field(string Name, LenientJson Value);
}
