using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Each link on a live card is checked once a day.</summary>
internal sealed class LinkCheckService(LinkCheckStore links, LiveCatalog catalog, ITransaction transaction)
{
    private const int MaxLinksAtOnce = 500;

    public async Task<List<string>> ListDue()
    {
        var site = await catalog.Current();
        var checkedToday = await links.ListUrlsCheckedAfter(transaction.Now.AddDays(-1));
        var allUrls = site.Snapshot.RunCards.SelectMany(CardUrls.List);
        return [.. allUrls.Except(checkedToday).Take(MaxLinksAtOnce)];
    }

    public Task Save(List<LinkCheck> checks) => links.SaveAll(checks);
}
