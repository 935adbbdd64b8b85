using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Keeps the newest <see cref="SiteSnapshot"/>, and lets only one caller at a time load the next.</summary>
internal sealed class SiteSnapshotCache(RepositoryFiles files) : ICurrentSite, IDisposable
{
    private readonly SemaphoreSlim _loadLock = new(1);
    private volatile SiteSnapshot? _newest;

    /// <summary>The site as last loaded, for pages that must render without the database.</summary>
    public SiteView Site => _newest?.Site ?? new SiteView(files.Catalog, isHosted: true);

    /// <summary>Kept from one load to the next. Only the load that is running may use it.</summary>
    public LoadedAgencies? Agencies { get; set; }

    /// <inheritdoc cref="Agencies"/>
    public LoadedFinder? Finder { get; set; }

    public async Task<SiteSnapshot> GetOrLoad(long revision, Catalog checkout, Func<Task<SiteSnapshot>> load)
    {
        if (FindFresh(revision, checkout) is { } cached)
            return cached;

        await _loadLock.WaitAsync();
        try
        {
            var snapshot = FindFresh(revision, checkout) ?? await load();
            _newest = snapshot;
            return snapshot;
        }
        finally
        {
            _loadLock.Release();
        }
    }

    public void Dispose() => _loadLock.Dispose();

    private SiteSnapshot? FindFresh(long revision, Catalog checkout)
    {
        var newest = _newest;
        var isFresh = newest is not null && newest.Revision >= revision && ReferenceEquals(newest.Files, checkout);
        return isFresh ? newest : null;
    }
}
