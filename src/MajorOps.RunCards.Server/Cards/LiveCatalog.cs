using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Readiness;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Cards;

/// <summary>All three tiers as they stood at one revision of the event log.</summary>
internal sealed class Edition(long revision, Catalog files, Snapshot snapshot, Catalog catalog)
{
    private readonly Lazy<Dispatch> _dispatch = new(() => new(catalog));

    public long Revision => revision;

    public Catalog Files => files;

    public Snapshot Snapshot => snapshot;

    public SiteView Site { get; } = new(catalog, isHosted: true);

    public Dispatch Dispatch => _dispatch.Value;
}

/// <summary>Keeps the newest <see cref="Edition"/>. Each use asks the event log, so a save by any process shows at once.</summary>
internal sealed class LiveCatalog(AgencySync sync) : IDisposable
{
    private readonly SemaphoreSlim _loading = new(1);
    private volatile Edition? _edition;
    private (long Revision, Settings? Settings, List<(AgencyRow Row, Agency Agency)> All) _agencies = (-1, null, []);

    /// <summary>The site as last loaded, for pages that must render without the database.</summary>
    public SiteView LastSite => _edition?.Site ?? new SiteView(sync.Files, isHosted: true);

    public async Task<Edition> Current(Session db)
    {
        var (revision, files) = (await db.Revision("agency", "card", "team", "review", "readiness"), sync.Files);
        if (Fresh() is { } ready)
            return ready;
        await _loading.WaitAsync();
        try
        {
            return _edition = Fresh() ?? await Load(db, revision, files);
        }
        finally
        {
            _loading.Release();
        }

        Edition? Fresh() =>
            _edition is { } edition && edition.Revision >= revision && ReferenceEquals(edition.Files, files)
                ? edition
                : null;
    }

    public void Dispose() => _loading.Dispose();

    // These stay in memory, and pages need neither the stored JSON nor the Markdown.
    private static (AgencyRow, Agency) ForSite(AgencyRow row, Agency agency) =>
        (row with { Stored = "" }, agency with { Body = agency.Body with { Source = "" } });

    private async Task<Edition> Load(Session db, long revision, Catalog files)
    {
        // Cards change far more often than agencies.
        if (
            await db.Revision("agency") is var changed
            && (changed != _agencies.Revision || !ReferenceEquals(files.Settings, _agencies.Settings))
        )
            _agencies = (
                changed,
                files.Settings,
                [
                    .. (await db.AllAgencies())
                        .OrderBy(row => row.Slug, StringComparer.Ordinal)
                        .Select(row => ForSite(row, row.ToAgency(files.Settings.StaleAfterDays, db.Now))),
                ]
            );

        var cards = await db.LiveCards();
        var (scores, reviews) = (
            await db.AllScores(),
            (await db.AllOpenReviews()).ToLookup(
                review => review.Agency,
                review => new OpenReview(review.RunCardId, review.Title, review.IncidentKey, review.DueAt)
            )
        );
        var inUse = cards.Select(card => card.AgencyId).ToHashSet();
        var snapshot = new Snapshot(
            Snapshot.CurrentFormat,
            db.Now,
            [
                .. _agencies
                    .All.Where(pair => !pair.Agency.IsRemoved || inUse.Contains(pair.Row.Id))
                    .Select(pair => new SnapshotAgency(
                        pair.Row.Id,
                        pair.Row.Slug,
                        pair.Row.ConfirmedAt,
                        pair.Agency.Card,
                        scores.GetValueOrDefault(pair.Row.Id),
                        [.. reviews[pair.Row.Slug]]
                    )),
            ],
            cards,
            await db.RecentEdits()
        );
        var tier1 = files with
        {
            Agencies = [.. _agencies.All.Select(pair => pair.Agency).Where(agency => !agency.IsRemoved)],
            Now = db.Now,
        };
        return new Edition(revision, files, snapshot, PlacedCard.Merge(tier1, snapshot));
    }
}
