using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The steps under one heading or failure mode of a card.</summary>
internal sealed record StepGroup(string Title, IReadOnlyList<CardStep> Steps)
{
    public string Progress => $"{Steps.Count(step => step.Done)} of {Steps.Count} done";
}

/// <summary>The steps of the cards in use, which anyone on the incident can tick.</summary>
internal sealed class StepsPanel(IncidentPage page) : IncidentPanel(page)
{
    /// <summary>The failure mode that the alerts point to comes first. Only the first group is unfolded.</summary>
    public List<StepGroup> ListGroups()
    {
        var groups = Page.Cards.Steps.GroupBy(step => new
        {
            step.Agency,
            step.RunCardId,
            step.Section,
        });
        return groups
            .OrderByDescending(group => Page.Cards.IsOfKnownFailure(group.First()))
            .Select(group => new StepGroup(NameGroup(group.First()), [.. group]))
            .ToList();
    }

    public override RazorSlice Render() => new Features_Fireground_Templates_StepsPanel { Model = this };

    private static string NameGroup(CardStep step) => step.Section is null ? step.Card : $"{step.Card}: {step.Section}";
}
