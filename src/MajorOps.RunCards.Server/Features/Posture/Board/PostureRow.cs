using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Posture.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>One unresolved incident in a list.</summary>
internal sealed record PostureRow(ConsolePage Page, PostureItem Item)
{
    public string LineInWords => Prose.JoinWithDots(ExposureLine.Parse(Item.Line).Describe());

    public string Age => Item.PublishedAt is { } publishedAt ? Page.Ago(publishedAt) : "Nothing published yet";

    public RazorSlice Render() => new Features_Posture_Templates_PostureRow { Model = this };
}
