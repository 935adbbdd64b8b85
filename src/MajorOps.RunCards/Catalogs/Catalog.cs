using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Markdown;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A Tier 1 card with all that is known of it.</summary>
internal sealed record Agency(AgencyCard Card, string Path, Body Body, FileHistory History, Age Age)
{
    public string Slug => Card.Slug;

    public string Address => Addresses.Agency(Slug);
}

internal sealed record Guide(string Path, string Address, string Title, Body Body);

/// <summary>Everything that can be published, as it stood at one instant. The site, lookup and the server all read this.</summary>
internal sealed record Catalog(Settings Settings, IReadOnlyList<Agency> Agencies, IReadOnlyList<Guide> Guides, IReadOnlyList<SiteEntry> Assets, DateTimeOffset Now)
{
    public Dictionary<string, Agency> AgenciesBySlug() => Agencies.ToDictionary(agency => agency.Slug);
}

/// <summary>The outcome of reading a repository. Cards too broken to use are in the findings, not in the catalog.</summary>
internal sealed record CatalogReport(Catalog Catalog, IReadOnlyList<Finding> Findings, IReadOnlyList<string> CardPaths)
{
    public bool HasErrors => Findings.Any(finding => finding.Severity == Severity.Error);

    public IEnumerable<string> BrokenCardPaths => CardPaths.Except(Catalog.Agencies.Select(agency => agency.Path));
}
