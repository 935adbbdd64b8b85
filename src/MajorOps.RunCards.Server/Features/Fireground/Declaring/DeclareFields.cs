using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The inputs of a form that declares an incident. After a refusal they hold what was typed.</summary>
internal sealed class DeclareFields(ConsolePage page, Lifecycle lifecycle, string? title, string severity)
{
    private const string Action = "declare";

    public string? Title => page.Typed(Action, "title") ?? title;

    public bool IsChosen(AlarmLevel level) => level.SeverityName == (page.Typed(Action, "severity") ?? severity);

    /// <summary>Fields that <c>runcards.yml</c> requires from the very start.</summary>
    public IEnumerable<RazorSlice> AlsoNeeded()
    {
        var detection = lifecycle.IndexOfMark(Mark.Detected);
        var needed = lifecycle
            .RequiredFields.Where(rule => lifecycle.IndexOfMark(rule.From) <= detection)
            .Select(rule => rule.Field)
            .ToHashSet();
        var fields = new IncidentFields(new FormInputs(page, Action), incident: null);
        return fields.All().Where(field => needed.Contains(field.Name)).Select(field => field.Input);
    }

    public RazorSlice Render() => new Features_Fireground_Templates_DeclareFields { Model = this };
}
