using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>
/// Gives the present <see cref="SiteSnapshot"/>. Each use asks the event log, so a save by any process shows at once.
/// </summary>
internal sealed class LiveCatalog(
    SiteSnapshotCache cache,
    RepositoryFiles files,
    AgencyStore agencies,
    CardStore cards,
    CardVersionStore versions,
    IAgencyScores scores,
    ICardReviews reviews,
    EventLog events,
    ITransaction transaction
)
{
    public async Task<SiteSnapshot> Current()
    {
        var revision = await events.Revision("agency", "card", "team", "review", "readiness");
        var checkout = files.Catalog;
        return await cache.GetOrLoad(revision, checkout, () => Load(revision, checkout));
    }

    private async Task<SiteSnapshot> Load(long revision, Catalog checkout)
    {
        var wordsRevision = Math.Max(
            await events.Revision("agency", "team"),
            await events.RevisionWithout("card", "card.used")
        );
        var allAgencies = await LoadAgencies(checkout.Settings);
        var snapshot = await TakeSnapshot(allAgencies);

        var present = allAgencies.Select(loaded => loaded.Agency).Where(agency => !agency.IsRemoved);
        var tier1 = checkout with { Agencies = [.. present], Now = transaction.Now };
        var catalog = SnapshotMerger.Merge(tier1, snapshot);
        var site = new SiteView(catalog, isHosted: true, GetFinder(wordsRevision, checkout, catalog));
        return new SiteSnapshot(revision, checkout, snapshot, site);
    }

    // A use, a review or a score changes no card's words, so it does not cost a new index.
    private Lazy<CardFinder> GetFinder(long revision, Catalog checkout, Catalog catalog)
    {
        if (cache.Finder is { } cached && cached.Revision == revision && ReferenceEquals(cached.Files, checkout))
            return cached.Finder;

        cache.Finder = new LoadedFinder(revision, checkout, new Lazy<CardFinder>(() => new CardFinder(catalog)));
        return cache.Finder.Finder;
    }

    // Cards change far more often than agencies, so these are read again only when they have changed.
    private async Task<IReadOnlyList<LoadedAgency>> LoadAgencies(Settings settings)
    {
        var revision = await events.Revision("agency");
        if (cache.Agencies is { } cached && cached.Revision == revision && ReferenceEquals(cached.Settings, settings))
            return cached.All;

        var rows = await agencies.ListAll();
        var loaded = rows.OrderBy(row => row.Slug, StringComparer.Ordinal)
            .Select(row => LoadedAgency.From(row, settings.StaleAfterDays, transaction.Now))
            .ToList();
        cache.Agencies = new LoadedAgencies(revision, settings, loaded);
        return loaded;
    }

    private async Task<Snapshot> TakeSnapshot(IReadOnlyList<LoadedAgency> allAgencies)
    {
        var liveCards = await cards.ListLive();
        var scoresByAgencyId = await scores.ListByAgencyId();
        var reviewsBySlug = await reviews.ListOpenByAgency();
        var edits = await versions.ListRecentEdits();

        var idsWithCards = liveCards.Select(card => card.AgencyId).ToHashSet();
        var snapshotAgencies = new List<SnapshotAgency>();
        foreach (var loaded in allAgencies)
        {
            var row = loaded.Row;
            if (loaded.Agency.IsRemoved && !idsWithCards.Contains(row.Id))
                continue;

            var score = scoresByAgencyId.GetValueOrDefault(row.Id);
            var openReviews = reviewsBySlug[row.Slug].ToList();
            snapshotAgencies.Add(
                new SnapshotAgency(row.Id, row.Slug, row.ConfirmedAt, loaded.Agency.Card, score, openReviews)
            );
        }
        return new Snapshot(Snapshot.CurrentFormat, transaction.Now, snapshotAgencies, liveCards, edits);
    }
}
