using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>One input of an exposure line. Without options, it takes a number.</summary>
internal sealed record LineField(
    string Id,
    string Name,
    string Label,
    string Value,
    IReadOnlyList<SelectOption>? Options
);

/// <summary>The five fields of an exposure line, as inputs of one form.</summary>
internal sealed record LineFields(ConsolePage Page, string Action, ExposureLine Start)
{
    private static readonly SelectOption[] Escalations =
    [
        new("0", "E0 not involved"),
        new("1", "E1 aware"),
        new("2", "E2 required"),
        new("3", "E3 executive"),
    ];

    private static readonly SelectOption[] Confidences =
    [
        new("~", "Not assessed"),
        new("H", "High"),
        new("M", "Medium"),
        new("L", "Low"),
    ];

    private static readonly SelectOption[] PathStates =
    [
        new("~", "Not assessed"),
        new("N", "Known"),
        new("P", "Partial"),
        new("U", "Unknown"),
        new("B", "Blocked"),
    ];

    public IEnumerable<LineField> Fields =>
        [
            CreateField("e", "Leadership", $"{Start.Escalation}", Escalations),
            CreateField("t", "Teams", Start.Teams == 0 ? "" : $"{Start.Teams}"),
            CreateField("v", "Vendors", $"{Start.Vendors}"),
            CreateField("c", "Confidence", $"{Start.ConfidenceLetter}", Confidences),
            CreateField("r", "Recovery path", $"{Start.PathLetter}", PathStates),
        ];

    public RazorSlice Render() => new Features_Fireground_Templates_LineFields { Model = this };

    private LineField CreateField(string name, string label, string start, SelectOption[]? options = null) =>
        new($"_{Action}_{name}", name, label, Page.Typed(Action, name) ?? start, options);
}
