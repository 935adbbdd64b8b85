using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Monitors;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Server.Features.Site;

/// <summary>Reads the live health that a hosted card page shows.</summary>
internal sealed class HealthPanelReader(CardStore cards, CardHealthService health)
{
    private const string RootFromCardPage = "../../";

    public async Task<HealthPanel?> Find(string cardId)
    {
        var card = await cards.Find(cardId);
        return card is null ? null : await health.LivePanel(card, RootFromCardPage);
    }
}
