using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>
/// Says how a record was edited. Fields are compared as JSON, so that a new one is logged without being named here.
/// </summary>
internal static class EditDescriber
{
    /// <summary>One line for each field that differs, with its old value; null when none does.</summary>
    public static string? Describe<T>(T before, T after, params string[] except)
    {
        var oldTexts = FieldsOf(before).ToDictionary(field => field.Path, field => field.Text);
        var lines = new List<string>();
        foreach (var field in FieldsOf(after))
        {
            var oldText = oldTexts.GetValueOrDefault(field.Path);
            var topField = field.Path.Split('.')[0];
            if (field.Text == oldText || except.Contains(topField))
                continue;

            var line = $"{ToLabel(field.Path)}: {field.Text ?? "cleared"}";
            lines.Add(oldText is null ? line : $"{line} (was {oldText})");
        }

        return lines.Count == 0 ? null : string.Join('\n', lines);
    }

    // "alert.customerCount" becomes "Customer count".
    private static string ToLabel(string path)
    {
        var name = path.Split('.')[^1];
        var words = JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('-', ' ');
        return char.ToUpperInvariant(words[0]) + words[1..];
    }

    private static IEnumerable<Field> FieldsOf<T>(T record)
    {
        var json = JsonSerializer.SerializeToNode(record, JsonFormat.Compact)!.AsObject();
        return Flatten(json, prefix: "");
    }

    private static IEnumerable<Field> Flatten(JsonObject json, string prefix)
    {
        foreach (var (name, value) in json)
        {
            if (value is JsonObject group)
            {
                foreach (var field in Flatten(group, $"{prefix}{name}."))
                    yield return field;
            }
            else
            {
                yield return new Field(prefix + name, ToText(name, value));
            }
        }
    }

    private static string? ToText(string name, JsonNode? value) =>
        value switch
        {
            JsonArray { Count: 0 } => null,
            JsonArray list => string.Join(", ", list),
            JsonValue number when name == "phase" => ((Phase)(int)number).ToString(),
            _ => value?.ToString(),
        };

    private sealed record Field(string Path, string? Text);
}
