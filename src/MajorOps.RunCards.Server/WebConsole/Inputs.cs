using MajorOps.RunCards.Server.WebConsole.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>One labelled field of a form. <paramref name="Type"/> is an input's type, or <c>textarea</c>.</summary>
internal sealed record LabelledInput(
    string Id,
    string Name,
    string Label,
    string? Value,
    string Type,
    string Width,
    bool IsNeeded,
    IReadOnlyList<(string Value, string Text)>? Choices
);

/// <summary>Makes the fields of the form whose button says <paramref name="action"/>. After a refusal they hold what was typed.</summary>
internal sealed class Inputs(ConsolePage page, string action, string? item = null)
{
    public bool WasRefused => page.Typed(action, "item") is { } refused && refused == (item ?? "");

    public RazorSlice Text(
        string name,
        string label,
        object? value = null,
        string type = "text",
        string width = "full",
        bool needed = false
    ) => Of(name, label, value, type, width, needed, null);

    public RazorSlice Choice(
        string name,
        string label,
        IEnumerable<(string Value, string Text)> choices,
        object? value = null,
        string width = "wide"
    ) => Of(name, label, value, "", width, false, [.. choices]);

    public RazorSlice Choice<T>(string name, string label, T? value, bool mayBeBlank = false)
        where T : struct, Enum =>
        Choice(
            name,
            label,
            [
                .. mayBeBlank ? [("", "Not set")] : Array.Empty<(string, string)>(),
                .. Enum.GetNames<T>().Select(choice => (choice, choice)),
            ],
            value
        );

    private WebConsole_Templates_Input Of(
        string name,
        string label,
        object? value,
        string type,
        string width,
        bool needed,
        IReadOnlyList<(string, string)>? choices
    ) =>
        new()
        {
            Model = new(
                $"_{action}{item}_{name.Replace('.', '_')}",
                name,
                label,
                WasRefused ? page.Typed(action, name) : value?.ToString(),
                type,
                width,
                needed,
                choices
            ),
        };
}
