using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Html;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>A catalog, arranged for its pages. Both output formats and the server draw on it.</summary>
internal sealed class SiteView(Catalog catalog, bool isHosted = false)
{
    private readonly Dictionary<string, Agency> _bySlug = catalog.AgenciesBySlug();
    private readonly ILookup<string, PlacedCard> _cardsByAgency = catalog
        .Cards.OrderBy(card => card.Card.Tier)
        .ToLookup(card => card.Agency.Slug);
    private readonly Lazy<ILookup<string, Agency>> _owners = new(() =>
        catalog
            .Agencies.SelectMany(
                agency =>
                    agency.Card.Systems.Select(system => system.Name).Append(agency.Slug).Append(agency.Card.Name),
                (agency, name) => (agency, name)
            )
            .ToLookup(claim => Words.Fold(claim.name), claim => claim.agency)
    );

    public Catalog Catalog => catalog;

    public Settings Settings => catalog.Settings;

    /// <summary>Whether the server is the host, so that the console is beside the pages.</summary>
    public bool IsHosted => isHosted;

    /// <summary>When the data was taken. The service worker finds this element by its <c>data-stamp</c>.</summary>
    public HtmlString TakenAt { get; } =
        new(
            $"<span data-stamp>{Time(catalog.Now)}{(!isHosted && catalog.SnapshotTakenAt is { } taken ? $"; Tier 2 and 3 cards as of {Time(taken)}" : "")}</span>"
        );

    public IReadOnlyList<Agency> AgenciesByName { get; } =
    [.. catalog.Agencies.OrderBy(agency => Words.Fold(agency.Card.Name), StringComparer.Ordinal)];

    public IReadOnlyList<Guide> GuidesByTitle { get; } =
    [.. catalog.Guides.OrderBy(guide => Words.Fold(guide.Title), StringComparer.Ordinal)];

    public IEnumerable<Page> Pages() =>
        [
            new HomePage(this),
            .. AgenciesByName.Select(agency => new AgencyPage(this, agency)),
            .. catalog.Cards.OrderBy(card => card.Card.Tier).Select(card => new RunCardPage(this, card)),
            .. GuidesByTitle.Select(guide => new GuidePage(this, guide)),
        ];

    public IEnumerable<Agency> MutualAidOf(Agency agency) =>
        agency.Card.MutualAidAgencies.Select(_bySlug.GetValueOrDefault).OfType<Agency>();

    /// <summary>The Tier 2 and 3 cards of one system; with null, those that belong to none.</summary>
    public IEnumerable<PlacedCard> CardsUnder(Agency agency, SystemClass? system) =>
        _cardsByAgency[agency.Slug].Where(card => card.System?.Name == system?.Name);

    /// <summary>The agency that a name means: its own, its slug, or one of its systems.</summary>
    public Agency? OwnerOf(string name) => _owners.Value[Words.Fold(name)].FirstOrDefault();

    public string? ConsoleLink(Page from, string path) =>
        isHosted ? $"{from.Root}console/{path}"
        : Settings.ServerUrl is { } server ? $"{server}/console/{path}"
        : null;

    private static string Time(DateTimeOffset instant) =>
        $"<time data-taken datetime=\"{Prose.Iso(instant)}\">{Prose.DateAndTime(instant)}</time>";
}
