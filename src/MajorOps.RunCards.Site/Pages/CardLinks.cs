using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>Links from a page to some Tier 2 and 3 cards.</summary>
internal sealed record CardLinks(Page From, IEnumerable<CatalogCard> Cards)
{
    public static RazorSlice CreateSlice(Page from, IEnumerable<CatalogCard> cards) =>
        new Templates_CardLinks { Model = new CardLinks(from, cards) };
}
