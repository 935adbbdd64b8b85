using MajorOps.RunCards.Cards;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Markdown;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A live Tier 2 or 3 card in its place: under its agency, its system and its parent.</summary>
internal sealed record PlacedCard(
    RunCard Card,
    Agency Agency,
    PlacedCard? Parent,
    Age Age,
    IReadOnlyList<CardEdit> Edits
)
{
    /// <summary>As last known. The hosted site adds it to each answer instead.</summary>
    public CardHealth? Health { get; init; }

    public string Address => Addresses.RunCard(Card.Id);

    /// <summary>Its own content for Tier 2, its parent's for Tier 3.</summary>
    public Tier2Content? Play => Card.Content as Tier2Content ?? Parent?.Play;

    public SystemClass? System => Agency.Card.SystemNamed(Play?.SystemCategory);

    /// <summary>The alarm level while no window is open.</summary>
    public AlarmLevel Level => Agency.LevelOf(System).AtLeast(Play?.AlarmLevelDefaults.FullOutage);

    /// <summary>Adds a snapshot's cards and confirmations to a catalog of Tier 1 cards.</summary>
    public static Catalog Merge(Catalog catalog, Snapshot snapshot)
    {
        var (bySlug, cards) = (
            catalog.AgenciesBySlug(),
            snapshot
                .RunCards.Where(card => card.IsLive())
                .OrderBy(card => Words.Fold(card.Title), StringComparer.Ordinal)
                .ToList()
        );
        var plays = cards.Where(card => card.Tier == 2).ToLookup(card => card.AgencyId);
        var known = snapshot.Agencies.Select(agency => agency.Slug).ToHashSet();
        var byId = new Dictionary<string, Agency>();
        foreach (var stored in snapshot.Agencies)
        {
            // The checkout may have renamed the card since the snapshot.
            var local = bySlug.GetValueOrDefault(stored.Slug)
                ?? catalog.Agencies.FirstOrDefault(agency =>
                    !known.Contains(agency.Slug) && agency.Card.Name == stored.Card.Name
                );
            var agency = local
                ?? new Agency(
                    stored.Card,
                    "",
                    Body.Empty,
                    FileHistory.Unknown,
                    new(null, null, catalog.Settings.StaleAfterDays)
                )
                {
                    IsRemoved = true,
                };
            byId[stored.Id] = agency with
            {
                Age = agency.Age with { ConfirmedAt = Past(stored.ConfirmedAt) },
                Plays = [.. plays[stored.Id].Select(card => (Tier2Content)card.Content)],
                Readiness = stored.Readiness,
                OpenReviews = stored.OpenReviews ?? [],
            };
            if (local is not null)
                bySlug[local.Slug] = byId[stored.Id];
        }

        var (edits, health) = (
            snapshot.Edits.ToLookup(edit => edit.RunCardId),
            (snapshot.Health ?? []).ToLookup(it => it.RunCardId)
        );
        var placed = new Dictionary<string, PlacedCard>();
        foreach (var card in cards.OrderBy(card => card.Tier))
        {
            var age = new Age(card.UpdatedAt, Past(card.ConfirmedAt), catalog.Settings.StaleAfterDays);
            placed[card.Id] = new(
                card,
                byId[card.AgencyId],
                card.Tier == 3 ? placed.GetValueOrDefault(card.ParentId ?? "") : null,
                age,
                [.. edits[card.Id].OrderByDescending(edit => edit.Version)]
            )
            {
                Health = health[card.Id].FirstOrDefault(),
            };
        }
        return catalog with
        {
            Agencies = [.. catalog.Agencies.Select(agency => bySlug[agency.Slug])],
            Cards = [.. cards.Select(card => placed[card.Id])],
            SnapshotTakenAt = snapshot.TakenAt,
        };

        DateTimeOffset? Past(DateTimeOffset? instant) => instant <= catalog.Now ? instant : null;
    }
}
