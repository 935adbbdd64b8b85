using MajorOps.RunCards.Markdown;

namespace MajorOps.RunCards.Catalogs;

/// <summary>Everything that can be published, as it stood at one instant.</summary>
/// <remarks>The site, lookup and the server all read this.</remarks>
internal sealed record Catalog(
    Settings Settings,
    IReadOnlyList<Agency> Agencies,
    IReadOnlyList<Guide> Guides,
    IReadOnlyList<SiteEntry> Assets,
    DateTimeOffset Now
)
{
    /// <summary>The Tier 2 and 3 cards, sorted by title.</summary>
    public IReadOnlyList<CatalogCard> Cards { get; init; } = [];

    public DateTimeOffset? SnapshotTakenAt { get; init; }

    public Dictionary<string, Agency> AgenciesBySlug() => Agencies.ToDictionary(agency => agency.Slug);
}

/// <summary>A Markdown page from <c>pages/</c>.</summary>
internal sealed record Guide(string Path, string Address, string Title, Body Body);
