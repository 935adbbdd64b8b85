using System.Globalization;
using System.Text.Json;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>A value in someone else's JSON. What is missing, null or of another type reads as nothing, and never throws.</summary>
internal readonly struct Loose(JsonElement value)
{
    public bool Exists => value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsList => value.ValueKind == JsonValueKind.Array;

    public bool IsObject => value.ValueKind == JsonValueKind.Object;

    public string? Text =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString() is { } text && !string.IsNullOrWhiteSpace(text) ? text : null,
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            _ => null,
        };

    /// <summary>A list's items, or a lone value as a list of one.</summary>
    public IEnumerable<Loose> Items =>
        IsList ? value.EnumerateArray().Select(item => new Loose(item))
        : Exists ? [this]
        : [];

    public IEnumerable<string> Texts => Items.Select(item => item.Text).OfType<string>();

    public IEnumerable<(string Name, Loose Value)> Fields =>
        IsObject ? value.EnumerateObject().Select(pair => (pair.Name, new Loose(pair.Value))) : [];

    /// <summary>ISO 8601, which is UTC without an offset, or Unix seconds or milliseconds. The zero time that Go writes is none.</summary>
    public DateTimeOffset? Time =>
        (
            Text is not { } text ? null
            : double.TryParse(text, CultureInfo.InvariantCulture, out var number)
                ? number is > 1e8 and < 1e13
                        ? DateTimeOffset.FromUnixTimeMilliseconds((long)(number < 1e11 ? number * 1000 : number))
                    : null
            : DateTimeOffset.TryParse(
                text.Replace(" UTC", "Z"),
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var parsed
            )
                ? parsed
            : (DateTimeOffset?)null
        )
            is { Year: > 1970 and < 3000 } time
            ? DateTimeOffset.FromUnixTimeMilliseconds(time.ToUnixTimeMilliseconds())
            : null;

    public AlertSeverity? Severity => SeverityOf(Text);

    /// <summary>By the usual words for it; null for any other.</summary>
    public static AlertSeverity? SeverityOf(string? text) =>
        Words.Squash(text ?? "") switch
        {
            "critical"
            or "crit"
            or "fatal"
            or "emergency"
            or "disaster"
            or "p0"
            or "p1"
            or "sev0"
            or "sev1"
            or "box3" => AlertSeverity.Critical,
            "high" or "major" or "error" or "page" or "p2" or "sev2" or "box2" => AlertSeverity.High,
            "medium" or "moderate" or "average" or "warning" or "warn" or "p3" or "sev3" or "box1" =>
                AlertSeverity.Medium,
            "low"
            or "minor"
            or "info"
            or "information"
            or "informational"
            or "notice"
            or "debug"
            or "none"
            or "ticket"
            or "p4"
            or "p5"
            or "sev4"
            or "sev5"
            or "box0" => AlertSeverity.Low,
            _ => null,
        };

    /// <summary>Resolved for the usual words for it. Anything else is still open, which is the safe mistake.</summary>
    public AlertStatus Status =>
        Words.Squash(Text ?? "")
            is "resolved"
                or "ok"
                or "closed"
                or "close"
                or "cleared"
                or "clear"
                or "recovered"
                or "recovery"
                or "up"
            ? AlertStatus.Resolved
            : AlertStatus.Open;

    /// <summary>The first of some names that has a value.</summary>
    public Loose this[params ReadOnlySpan<string> names]
    {
        get
        {
            foreach (var name in IsObject ? names : [])
            {
                if (
                    value.TryGetProperty(name, out var found)
                    && new Loose(found) is { Exists: true } it
                    && (found.ValueKind != JsonValueKind.String || it.Text is not null)
                )
                    return it;
            }
            return default;
        }
    }

    public string Need(string name, string sender) =>
        this[name].Text ?? throw new PayloadException($"This is not what {sender} sends: it has no '{name}'.");

    /// <summary>An object's fields as text, or a list of tags, which may be written <c>name:value</c>.</summary>
    public Dictionary<string, string> Labels()
    {
        var tags = IsObject
            ? []
            : Texts
                .SelectMany(text =>
                    text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                )
                .Select(tag => tag.Split(':', 2) is [var name, var text] ? (name, text) : ("tags", tag));
        return LabelsOf([
            .. Fields.Select(pair =>
                (
                    pair.Name,
                    pair.Value.IsList && pair.Value.Items.All(item => item.Text is not null)
                        ? string.Join(", ", pair.Value.Texts)
                        : pair.Value.Text ?? pair.Value.Json
                )
            ),
            .. tags,
        ]);
    }

    /// <summary>A name that comes twice keeps both values.</summary>
    public static Dictionary<string, string> LabelsOf(params IEnumerable<(string? Name, string? Value)> labels)
    {
        var all = new Dictionary<string, string>();
        foreach (var (name, text) in labels)
        {
            if (
                name is not null
                && !string.IsNullOrEmpty(text)
                && !all.TryAdd(name, text)
                && all[name] != text
                && all[name].Length < 2000
            )
                all[name] += $", {text}";
        }
        return all;
    }

    public static Dictionary<string, string> Join(params IEnumerable<IReadOnlyDictionary<string, string>> sets) =>
        LabelsOf(sets.SelectMany(set => set, (_, label) => ((string?)label.Key, (string?)label.Value)));

    public static IReadOnlyList<string> Links(params IEnumerable<Loose> values) =>
        [
            .. values
                .SelectMany(it => it.Items)
                .Select(link => link.Text ?? link["href", "url", "src"].Text)
                .OfType<string>(),
        ];

    private string? Json => IsObject || IsList ? value.GetRawText() : null;
}
