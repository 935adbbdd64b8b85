using MajorOps.RunCards.Server.Features.Cards.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>An option of a list. The editor's script offers one with an agency only under that agency.</summary>
internal sealed record EditorChoice(string Value, string Label, string? Agency = null);

/// <summary>One input with its label, hint and errors.</summary>
internal sealed record EditorInput(string Pointer, string Label, string Value, IReadOnlyList<string> Errors)
{
    public string Id => IdOf(Pointer);

    public string? Hint { get; init; }

    public bool IsNeeded { get; init; }

    /// <summary>More than one makes it a text area.</summary>
    public int Lines { get; init; } = 1;

    public IReadOnlyList<EditorChoice>? Choices { get; init; }

    /// <summary>The id of a <c>datalist</c>.</summary>
    public string? Suggestions { get; init; }

    public bool HasFocus { get; init; }

    public static string IdOf(string pointer) => pointer.Replace('/', '_');

    public RazorSlice Render() => new Features_Cards_Templates_EditorInput { Model = this };
}
