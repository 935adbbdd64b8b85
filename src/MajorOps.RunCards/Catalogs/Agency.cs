using MajorOps.RunCards.Cards;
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

    /// <summary>The open reviews of its cards, of all tiers.</summary>
    public IReadOnlyList<OpenReview> OpenReviews { get; init; } = [];

    /// <summary>What its live Tier 2 cards say.</summary>
    public IReadOnlyList<Tier2Content> Plays { get; init; } = [];

    /// <summary>
    /// A system's alarm level while no window is open: its own, or its Tier 2 card's level for a full outage
    /// if that is higher.
    /// </summary>
    public AlarmLevel LevelOf(SystemClass? system)
    {
        var ownLevel = Card.LevelOf(system);
        if (system is null || Plays.Count == 0)
            return ownLevel;

        var fullOutageLevel = Plays
            .Where(play => SystemClass.SameName(play.SystemCategory ?? "", system.Name))
            .Max(play => play.AlarmLevelDefaults.FullOutage);
        return ownLevel.AtLeast(fullOutageLevel);
    }
}
