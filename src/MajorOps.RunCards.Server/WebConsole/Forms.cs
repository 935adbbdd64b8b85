using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Api;

namespace MajorOps.RunCards.Server.WebConsole;

internal static class Forms
{
    public static async Task<IFormCollection> ReadForm(this HttpContext http) =>
        http.Request.HasFormContentType
            ? await http.Request.ReadFormAsync(
                new Microsoft.AspNetCore.Http.Features.FormOptions { ValueCountLimit = 5000 },
                http.RequestAborted
            )
            : throw ProblemException.Malformed("This address takes a form. Programs use /api/v1.");

    public static string? Text(this IFormCollection form, string name) =>
        form[name].ToString().Trim() is { Length: > 0 } text ? text : null;

    public static int? Number(this IFormCollection form, string name) =>
        int.TryParse(form[name], out var number) ? number : null;

    /// <summary>The form as the body that the API takes, so that it meets the same rules. A field that it lacks is not sent, and a blank one clears.</summary>
    public static Body<T> As<T>(this IFormCollection form, JsonObject? others = null)
        where T : class
    {
        var fields = FieldsOf(form, typeof(T), "");
        foreach (var (name, value) in others ?? [])
            fields[name] = value?.DeepClone();
        return Body<T>.Of(fields);
    }

    private static JsonObject FieldsOf(IFormCollection form, Type record, string prefix)
    {
        var fields = new JsonObject();
        foreach (var parameter in RecordSchema.FieldsOf(record))
        {
            var (name, type) = (
                RecordSchema.NameOf(parameter.Name!),
                Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType
            );
            if (
                form.Keys.Any(key => key.StartsWith($"{prefix}{name}.", StringComparison.Ordinal))
                && type.IsClass
                && type.Assembly == record.Assembly
            )
                fields[name] = FieldsOf(form, type, $"{prefix}{name}.");
            else if (form.ContainsKey(prefix + name))
                fields[name] = ValueOf(form.Text(prefix + name), type);
        }
        return fields;
    }

    private static JsonNode? ValueOf(string? text, Type type) =>
        text is null ? null
        : type == typeof(int) && int.TryParse(text, out var number) ? number
        : type == typeof(double) && double.TryParse(text, out var real) && double.IsFinite(real) ? real
        : type == typeof(bool) ? text == "true"
        : type.IsGenericType
            ? new JsonArray([
                .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            ])
        : text.ReplaceLineEndings("\n");
}
