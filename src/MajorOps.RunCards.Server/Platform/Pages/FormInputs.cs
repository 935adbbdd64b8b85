using MajorOps.RunCards.Server.Platform.Pages.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Platform.Pages;

internal sealed record SelectOption(string Value, string Text);

/// <summary>One labelled field of a form. It is a select if it has options.</summary>
internal sealed record LabelledInput(string Id, string Name, string Label, string? Value, string Width)
{
    /// <summary>An input's type, or <c>textarea</c>.</summary>
    public string Type { get; init; } = "";

    public bool IsNeeded { get; init; }

    public IReadOnlyList<SelectOption>? Options { get; init; }

    public RazorSlice Render() => new Platform_Pages_Templates_Input { Model = this };
}

/// <summary>
/// Makes the fields of the form whose button says <paramref name="action"/>. After a refusal they hold what was typed.
/// </summary>
internal sealed class FormInputs(ConsolePage page, string action, string? item = null)
{
    public bool WasRefused => page.Typed(action, "item") == (item ?? "");

    public RazorSlice Text(
        string name,
        string label,
        object? value = null,
        string type = "text",
        string width = "full",
        bool needed = false
    )
    {
        var input = CreateInput(name, label, value, width) with { Type = type, IsNeeded = needed };
        return input.Render();
    }

    public RazorSlice Choice(
        string name,
        string label,
        IEnumerable<SelectOption> options,
        object? value = null,
        string width = "wide"
    )
    {
        var input = CreateInput(name, label, value, width) with { Options = [.. options] };
        return input.Render();
    }

    public RazorSlice Choice<T>(string name, string label, T? value, bool mayBeBlank = false)
        where T : struct, Enum
    {
        var options = Enum.GetNames<T>().Select(choice => new SelectOption(choice, choice));
        if (mayBeBlank)
            options = options.Prepend(new SelectOption("", "Not set"));
        return Choice(name, label, options, value);
    }

    private LabelledInput CreateInput(string name, string label, object? value, string width)
    {
        var id = $"_{action}{item}_{name.Replace('.', '_')}";
        var shown = WasRefused ? page.Typed(action, name) : value?.ToString();
        return new LabelledInput(id, name, label, shown, width);
    }
}
