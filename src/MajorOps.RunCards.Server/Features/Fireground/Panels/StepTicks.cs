using MajorOps.RunCards.Server.Features.Fireground.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>A group's steps as boxes, whose forms are sent to <paramref name="Here"/>.</summary>
internal sealed record StepTicks(string Here, StepGroup Group)
{
    public RazorSlice Render() => new Features_Fireground_Templates_StepTicks { Model = this };
}
