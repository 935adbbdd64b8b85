using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Html;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>A catalog, arranged for its pages. Both output formats draw on it.</summary>
internal sealed class SiteView(Catalog catalog)
{
    private readonly Dictionary<string, Agency> _bySlug = catalog.AgenciesBySlug();

    public Catalog Catalog => catalog;

    public Settings Settings => catalog.Settings;

    public HtmlString TakenAt { get; } = new(Stamp(catalog.Now));

    public IReadOnlyList<Agency> AgenciesByName { get; } = [.. catalog.Agencies.OrderBy(agency => Words.Fold(agency.Card.Name), StringComparer.Ordinal)];

    public IReadOnlyList<Guide> GuidesByTitle { get; } = [.. catalog.Guides.OrderBy(guide => Words.Fold(guide.Title), StringComparer.Ordinal)];

    /// <summary>The service worker finds this element by its <c>data-taken</c>.</summary>
    public static string Stamp(DateTimeOffset now) => $"<time data-taken datetime=\"{Prose.Iso(now)}\">{Prose.DateAndTime(now)}</time>";

    public IEnumerable<Page> Pages() =>
        [new HomePage(this), .. AgenciesByName.Select(agency => new AgencyPage(this, agency)), .. GuidesByTitle.Select(guide => new GuidePage(this, guide))];

    public IEnumerable<Agency> MutualAidOf(Agency agency) => agency.Card.MutualAidAgencies.Select(_bySlug.GetValueOrDefault).OfType<Agency>();
}
