using HandlebarsDotNet;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>The Handlebars helpers of Splunk Observability's webhook templates.</summary>
internal sealed class TemplateHelpers(IHandlebars handlebars, BodyTemplate body)
{
    private const int MinAbbreviationLength = 4;

    public void RegisterAll()
    {
        Register("coalesce", minArguments: 1, Coalesce);
        Register("encodeString", minArguments: 1, EncodeString);
        Register("json", minArguments: 1, WriteJson);
        Register("substring", minArguments: 2, Substring);
        Register("abbreviate", minArguments: 2, Abbreviate);
        Register("replace", minArguments: 3, Replace);
        RegisterCondition("eq", minArguments: 2, AreEqual);
        RegisterCondition("notEmpty", minArguments: 1, IsNotEmpty);
        handlebars.RegisterHelper("severityDecoder", DecodeSeverity);
    }

    private void Register(string name, int minArguments, Func<object?[], object?> helper)
    {
        handlebars.RegisterHelper(name, Invoke);

        object Invoke(Context context, Arguments arguments) => helper(ReadArguments(name, minArguments, arguments))!;
    }

    // A condition works both as a value, (eq a b), and as a block, {{#eq a b}}.
    private void RegisterCondition(string name, int minArguments, Func<object?[], bool> condition)
    {
        Register(name, minArguments, arguments => condition(arguments));
        handlebars.RegisterHelper(name, WriteBlock);

        void WriteBlock(EncodedTextWriter output, BlockHelperOptions options, Context context, Arguments arguments)
        {
            if (condition(ReadArguments(name, minArguments, arguments)))
                options.Template(output, context);
            else
                options.Inverse(output, context);
        }
    }

    private static object?[] ReadArguments(string name, int minArguments, Arguments arguments)
    {
        if (arguments.Length < minArguments)
            throw new HandlebarsException($"'{name}' needs {Prose.Count(minArguments, "value")}.");
        return [.. arguments.Select(value => value is UndefinedBindingResult ? null : value)];
    }

    private static bool AreEqual(object?[] arguments) =>
        TemplateValues.ToText(arguments[0]) == TemplateValues.ToText(arguments[1]);

    private static bool IsNotEmpty(object?[] arguments) => !TemplateValues.IsEmpty(arguments[0]);

    private object? Coalesce(object?[] arguments)
    {
        var first = arguments.FirstOrDefault(value => !TemplateValues.IsEmpty(value));
        return first is string literal ? body.WrapText(literal) : first;
    }

    private object EncodeString(object?[] arguments)
    {
        var text = TemplateValues.ToText(arguments[0]);
        var isPlainText = !body.IsJson && body.ContentType.StartsWith("text/plain", StringComparison.Ordinal);
        return isPlainText ? BodyTemplate.EscapeJson(text) : body.WrapText(text);
    }

    private object WriteJson(object?[] arguments)
    {
        var json = TemplateValues.ToJson(arguments[0]);
        return body.IsJson ? json : body.WrapText(json);
    }

    private BodyTemplate.Value Substring(object?[] arguments)
    {
        var text = TemplateValues.ToText(arguments[0]);
        var start = TemplateValues.ToCount(arguments[1]);
        var end = arguments.Length > 2 ? TemplateValues.ToCount(arguments[2]) : int.MaxValue;
        var runes = text.EnumerateRunes().Take(end).Skip(start);
        return body.WrapText(string.Concat(runes));
    }

    private BodyTemplate.Value Abbreviate(object?[] arguments)
    {
        var text = TemplateValues.ToText(arguments[0]);
        var length = Math.Max(MinAbbreviationLength, TemplateValues.ToCount(arguments[1]));
        return body.WrapText(Prose.Truncate(text, length, "..."));
    }

    private BodyTemplate.Value Replace(object?[] arguments)
    {
        var text = TemplateValues.ToText(arguments[0]);
        var oldValue = TemplateValues.ToText(arguments[1]);
        if (oldValue == "")
            return body.WrapText(text);

        var newValue = TemplateValues.ToText(arguments[2]);
        return body.WrapText(text.Replace(oldValue, newValue, StringComparison.Ordinal));
    }

    private BodyTemplate.Value DecodeSeverity(in HelperOptions options, in Context context, in Arguments arguments)
    {
        var message = options.Data["root"] as BodyTemplate.Map;
        var overrides = arguments.Length > 0 ? arguments.Hash : new Dictionary<string, object?>();
        return body.WrapText(SeverityDecoder.Decode(message, overrides));
    }
}
