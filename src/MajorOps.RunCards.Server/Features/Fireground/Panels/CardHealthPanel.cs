using MajorOps.RunCards.Server.Features.Fireground.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The live health of the cards that matter to the incident.</summary>
internal sealed class CardHealthPanel(IncidentPage page) : IncidentPanel(page)
{
    public IReadOnlyList<TitledHealth> Cards => Page.Cards.Health;

    public override RazorSlice Render() => new Features_Fireground_Templates_CardHealthPanel { Model = this };
}
