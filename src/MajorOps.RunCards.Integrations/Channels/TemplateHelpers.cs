using System.Collections;
using System.Globalization;
using System.Text.Json;
using HandlebarsDotNet;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>The helpers of Splunk Observability's webhook templates.</summary>
internal static class TemplateHelpers
{
    private const int ShortestAbbreviation = 4;

    private static readonly (string Ours, string Splunks, int Code)[] Severities =
    [
        ("Low", "Warning", 3),
        ("Medium", "Minor", 4),
        ("High", "Major", 5),
        ("Critical", "Critical", 6),
    ];

    public static void Register(IHandlebars handlebars, BodyTemplate body)
    {
        Add("coalesce", 1, given =>
            given.FirstOrDefault(value => !IsEmpty(value)) is var first && first is string literal
                ? body.Text(literal)
                : first
        );
        Add("encodeString", 1, given =>
            body.IsJson || !body.ContentType.StartsWith("text/plain", StringComparison.Ordinal)
                ? body.Text(Raw(given[0]))
                : BodyTemplate.JsonEscaped(Raw(given[0]))
        );
        Add("json", 1, given => body.IsJson ? Json(given[0]) : body.Text(Json(given[0])));
        Add("substring", 2, given =>
            body.Text(Substring(Raw(given[0]), Number(given[1]), given.Length > 2 ? Number(given[2]) : int.MaxValue))
        );
        Add("abbreviate", 2, given =>
            body.Text(Prose.Cut(Raw(given[0]), Math.Max(ShortestAbbreviation, Number(given[1])), "..."))
        );
        Add("replace", 3, given =>
            body.Text(
                Raw(given[1]) == ""
                    ? Raw(given[0])
                    : Raw(given[0]).Replace(Raw(given[1]), Raw(given[2]), StringComparison.Ordinal)
            )
        );
        AddTest("eq", 2, given => Raw(given[0]) == Raw(given[1]));
        AddTest("notEmpty", 1, given => !IsEmpty(given[0]));
        handlebars.RegisterHelper("severityDecoder", (in HelperOptions options, in Context _, in Arguments given) =>
            body.Text(
                DecodeSeverity(
                    options.Data["root"] as BodyTemplate.Map,
                    given.Length > 0 ? given.Hash : new Dictionary<string, object?>()
                )
            )
        );

        void Add(string name, int least, Func<object?[], object?> helper) =>
            handlebars.RegisterHelper(name, (Context _, Arguments given) => helper(Enough(name, least, given))!);

        void AddTest(string name, int least, Func<object?[], bool> test)
        {
            Add(name, least, given => test(given));
            handlebars.RegisterHelper(
                name,
                (EncodedTextWriter output, BlockHelperOptions options, Context context, Arguments given) =>
                {
                    if (test(Enough(name, least, given)))
                        options.Template(output, context);
                    else
                        options.Inverse(output, context);
                }
            );
        }
    }

    private static object?[] Enough(string name, int least, Arguments given) =>
        given.Length >= least
            ? [.. given.Select(value => value is UndefinedBindingResult ? null : value)]
            : throw new HandlebarsException($"'{name}' needs {Prose.Count(least, "value")}.");

    private static string Raw(object? value) =>
        value switch
        {
            BodyTemplate.Value text => text.Raw,
            BodyTemplate.Map or BodyTemplate.Items or bool => Json(value),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Json(object? value) =>
        JsonSerializer.Serialize(
            value switch
            {
                BodyTemplate.Value text => text.Raw,
                BodyTemplate.Map map => map.Json,
                BodyTemplate.Items items => items.Json,
                _ => value,
            },
            JsonFormat.Compact
        );

    private static bool IsEmpty(object? value) =>
        value is null or "" or ICollection { Count: 0 } or BodyTemplate.Value { Raw: "" };

    private static int Number(object? value) =>
        int.TryParse(Raw(value), CultureInfo.InvariantCulture, out var number)
            ? Math.Max(0, number)
            : throw new HandlebarsException("A length or position must be a whole number.");

    private static string Substring(string text, int start, int end) =>
        string.Concat(text.EnumerateRunes().Take(end).Skip(start));

    private static string DecodeSeverity(BodyTemplate.Map? message, IReadOnlyDictionary<string, object?> overrides)
    {
        var isOver =
            Raw(message?.GetValueOrDefault("status")) == "Resolved"
            || Raw(message?.GetValueOrDefault("type")) == Events.MonitorUp;
        var (ours, splunks, code) = isOver
            ? ("ok", "ok", 2)
            : Array.Find(Severities, severity => severity.Ours == Raw(message?.GetValueOrDefault("severity")));
        var own = overrides.FirstOrDefault(pair =>
            pair.Key.Equals(ours ?? "default", StringComparison.OrdinalIgnoreCase)
            || pair.Key.Equals(splunks, StringComparison.OrdinalIgnoreCase)
        );
        return own.Key is not null ? Raw(own.Value)
            : code == 0 ? ""
            : Raw(code);
    }
}
