using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The cards in use, and the search for another.</summary>
internal sealed class CardsPanel(IncidentPage page) : IncidentPanel(page)
{
    public IReadOnlyList<UsedCardView> Used { get; } =
    [.. page.Cards.Used.Select(used => new UsedCardView(page, used))];

    public IReadOnlyList<Match> Suggestions => Page.Cards.Suggestions;

    public string SearchWords => Page.Cards.SearchWords;

    /// <summary>Once a card is in use, the others are out of the way until someone looks for one.</summary>
    public bool FoldsSearch => Used.Count > 0 && SearchWords.Length == 0;

    public RazorSlice Search() => new Features_Fireground_Templates_CardSearch { Model = this };

    public override RazorSlice Render() => new Features_Fireground_Templates_CardsPanel { Model = this };
}
