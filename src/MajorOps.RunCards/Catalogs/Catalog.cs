using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Markdown;
using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A Tier 1 card with all that is known of it.</summary>
internal sealed record Agency(AgencyCard Card, string Path, Body Body, FileHistory History, Age Age)
{
    public string Slug => Card.Slug;

    public string Address => Addresses.Agency(Slug);

    /// <summary>Its card is gone from the repository, and is kept only for the Tier 2 and 3 cards under it.</summary>
    public bool IsRemoved { get; init; }

    /// <summary>Null until the server has scored it.</summary>
    public ReadinessScore? Readiness { get; init; }

    /// <summary>Of its cards of all tiers.</summary>
    public IReadOnlyList<OpenReview> OpenReviews { get; init; } = [];

    /// <summary>What its live Tier 2 cards say.</summary>
    public IReadOnlyList<Tier2Content> Plays { get; init; } = [];

    /// <summary>A system's alarm level while no window is open: its own, or its Tier 2 card's for a full outage if that is higher.</summary>
    public AlarmLevel LevelOf(SystemClass? system) =>
        system is null || Plays.Count == 0
            ? Card.LevelOf(system)
            : Card.LevelOf(system)
                .AtLeast(
                    Plays
                        .Where(play => SystemClass.SameName(play.SystemCategory ?? "", system.Name))
                        .Max(play => play.AlarmLevelDefaults.FullOutage)
                );
}

internal sealed record Guide(string Path, string Address, string Title, Body Body);

/// <summary>Everything that can be published, as it stood at one instant. The site, lookup and the server all read this.</summary>
internal sealed record Catalog(
    Settings Settings,
    IReadOnlyList<Agency> Agencies,
    IReadOnlyList<Guide> Guides,
    IReadOnlyList<SiteEntry> Assets,
    DateTimeOffset Now
)
{
    /// <summary>The Tier 2 and 3 cards, by title.</summary>
    public IReadOnlyList<PlacedCard> Cards { get; init; } = [];

    public DateTimeOffset? SnapshotTakenAt { get; init; }

    public Dictionary<string, Agency> AgenciesBySlug() => Agencies.ToDictionary(agency => agency.Slug);
}

/// <summary>The outcome of reading a repository. Cards too broken to use are in the findings, not in the catalog.</summary>
internal sealed record CatalogReport(Catalog Catalog, IReadOnlyList<Finding> Findings, IReadOnlyList<string> CardPaths)
{
    /// <summary>What git said, for the commit that was read or the reason why there is none.</summary>
    public required RepositoryHistory History { get; init; }

    public bool HasErrors => Findings.Any(finding => finding.Severity == Severity.Error);

    public IEnumerable<string> BrokenCardPaths => CardPaths.Except(Catalog.Agencies.Select(agency => agency.Path));
}
