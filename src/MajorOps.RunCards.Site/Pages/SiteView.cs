using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Html;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>A catalog, arranged for its pages. Both output formats and the server draw on it.</summary>
internal sealed class SiteView
{
    private readonly Dictionary<string, Agency> _agenciesBySlug;
    private readonly ILookup<string, CatalogCard> _cardsByAgency;
    private readonly Lazy<Dictionary<string, Agency>> _ownersByName;
    private readonly Lazy<CardFinder> _finder;

    /// <param name="catalog">The cards.</param>
    /// <param name="isHosted">See <see cref="IsHosted"/>.</param>
    /// <param name="finder">One for the same cards, to save building another.</param>
    public SiteView(Catalog catalog, bool isHosted = false, Lazy<CardFinder>? finder = null)
    {
        _finder = finder ?? new Lazy<CardFinder>(() => new CardFinder(catalog));
        Catalog = catalog;
        IsHosted = isHosted;
        DataAsOf = CreateStamp(catalog, isHosted);
        AgenciesByName = SortByName(catalog.Agencies, agency => agency.Card.Name);
        GuidesByTitle = SortByName(catalog.Guides, guide => guide.Title);

        _agenciesBySlug = catalog.AgenciesBySlug();
        _cardsByAgency = CardsByTier.ToLookup(card => card.Agency.Slug);
        _ownersByName = new Lazy<Dictionary<string, Agency>>(IndexOwners);
    }

    public Catalog Catalog { get; }

    /// <summary>Lookup over the catalog, built at its first use.</summary>
    public CardFinder Finder => _finder.Value;

    public Settings Settings => Catalog.Settings;

    /// <summary>Whether the server is the host, so that the console is beside the pages.</summary>
    public bool IsHosted { get; }

    /// <summary>When the data was taken. The service worker finds this element by its <c>data-stamp</c>.</summary>
    public HtmlString DataAsOf { get; }

    public IReadOnlyList<Agency> AgenciesByName { get; }

    public IReadOnlyList<Guide> GuidesByTitle { get; }

    private IEnumerable<CatalogCard> CardsByTier => Catalog.Cards.OrderBy(card => card.Card.Tier);

    public List<Page> CreatePages() =>
        [
            new HomePage(this),
            .. AgenciesByName.Select(agency => new AgencyPage(this, agency)),
            .. CardsByTier.Select(card => new RunCardPage(this, card)),
            .. GuidesByTitle.Select(guide => new GuidePage(this, guide)),
        ];

    public IEnumerable<Agency> GetMutualAid(Agency agency)
    {
        foreach (var slug in agency.Card.MutualAidAgencies)
        {
            if (_agenciesBySlug.TryGetValue(slug, out var other))
                yield return other;
        }
    }

    /// <summary>The Tier 2 and 3 cards of one system; with null, those that belong to none.</summary>
    public IEnumerable<CatalogCard> GetCards(Agency agency, SystemClass? system) =>
        _cardsByAgency[agency.Slug].Where(card => card.System?.Name == system?.Name);

    /// <summary>The agency that a name means: its own, its slug, or one of its systems.</summary>
    public Agency? FindOwner(string name) =>
        _ownersByName.Value.GetValueOrDefault(TextNormaliser.FoldCaseAndAccents(name));

    /// <summary>Null when the site knows of no server.</summary>
    public string? GetConsoleLink(Page from, string path)
    {
        if (IsHosted)
            return $"{from.Root}console/{path}";
        if (Settings.ServerUrl is { } serverUrl)
            return $"{serverUrl}/console/{path}";
        return null;
    }

    // When agencies share a name, the first one keeps it.
    private Dictionary<string, Agency> IndexOwners()
    {
        var owners = new Dictionary<string, Agency>();
        foreach (var agency in Catalog.Agencies)
        {
            foreach (var system in agency.Card.Systems)
                owners.TryAdd(TextNormaliser.FoldCaseAndAccents(system.Name), agency);
            owners.TryAdd(TextNormaliser.FoldCaseAndAccents(agency.Slug), agency);
            owners.TryAdd(TextNormaliser.FoldCaseAndAccents(agency.Card.Name), agency);
        }
        return owners;
    }

    private static List<T> SortByName<T>(IEnumerable<T> items, Func<T, string> getName) =>
        items.OrderBy(item => TextNormaliser.FoldCaseAndAccents(getName(item)), StringComparer.Ordinal).ToList();

    private static HtmlString CreateStamp(Catalog catalog, bool isHosted)
    {
        var times = CreateTimeElement(catalog.Now);
        if (!isHosted && catalog.SnapshotTakenAt is { } snapshotTime)
            times += $"; Tier 2 and 3 cards as of {CreateTimeElement(snapshotTime)}";

        return new HtmlString($"<span data-stamp>{times}</span>");
    }

    private static string CreateTimeElement(DateTimeOffset instant) =>
        $"<time data-taken datetime=\"{Prose.Iso(instant)}\">{Prose.DateAndTime(instant)}</time>";
}
