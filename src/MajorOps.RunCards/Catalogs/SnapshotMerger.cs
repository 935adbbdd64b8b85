using MajorOps.RunCards.Cards;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Markdown;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>Adds a snapshot's cards and confirmations to a catalog of Tier 1 cards.</summary>
internal sealed class SnapshotMerger
{
    private readonly Catalog _catalog;
    private readonly Snapshot _snapshot;
    private readonly List<RunCard> _liveCards;
    private readonly Dictionary<string, Agency> _agenciesBySlug;
    private readonly Dictionary<string, Agency> _agenciesById = [];

    private SnapshotMerger(Catalog catalog, Snapshot snapshot)
    {
        _catalog = catalog;
        _snapshot = snapshot;
        _agenciesBySlug = catalog.AgenciesBySlug();
        _liveCards = snapshot
            .RunCards.Where(card => card.IsLive())
            .OrderBy(card => TextNormaliser.FoldCaseAndAccents(card.Title), StringComparer.Ordinal)
            .ToList();
    }

    public static Catalog Merge(Catalog catalog, Snapshot snapshot)
    {
        var merger = new SnapshotMerger(catalog, snapshot);
        var agencies = merger.MergeAgencies();
        var cards = merger.PlaceCards();
        return catalog with { Agencies = agencies, Cards = cards, SnapshotTakenAt = snapshot.TakenAt };
    }

    private List<Agency> MergeAgencies()
    {
        var tier2Cards = _liveCards.Where(card => card.Tier == 2).ToLookup(card => card.AgencyId);
        var storedSlugs = _snapshot.Agencies.Select(agency => agency.Slug).ToHashSet();

        foreach (var stored in _snapshot.Agencies)
        {
            var local = FindLocalAgency(stored, storedSlugs);
            var agency = local ?? CreateRemovedAgency(stored);
            var plays = tier2Cards[stored.Id].Select(card => (Tier2Content)card.Content);
            var merged = agency with
            {
                Age = agency.Age with { ConfirmedAt = IgnoreIfFuture(stored.ConfirmedAt) },
                Plays = plays.ToList(),
                Readiness = stored.Readiness,
                OpenReviews = stored.OpenReviews ?? [],
            };

            _agenciesById[stored.Id] = merged;
            if (local is not null)
                _agenciesBySlug[local.Slug] = merged;
        }

        return _catalog.Agencies.Select(agency => _agenciesBySlug[agency.Slug]).ToList();
    }

    private Agency? FindLocalAgency(SnapshotAgency stored, HashSet<string> storedSlugs)
    {
        if (_agenciesBySlug.TryGetValue(stored.Slug, out var sameSlug))
            return sameSlug;

        // The checkout may have renamed the card since the snapshot.
        var newAgencies = _catalog.Agencies.Where(agency => !storedSlugs.Contains(agency.Slug));
        return newAgencies.FirstOrDefault(agency => agency.Card.Name == stored.Card.Name);
    }

    private Agency CreateRemovedAgency(SnapshotAgency stored)
    {
        var age = new Age(UpdatedAt: null, ConfirmedAt: null, _catalog.Settings.StaleAfterDays);
        return new Agency(stored.Card, Path: "", Body.Empty, FileHistory.Unknown, age) { IsRemoved = true };
    }

    private List<CatalogCard> PlaceCards()
    {
        var editsByCard = _snapshot.Edits.ToLookup(edit => edit.RunCardId);
        var healthByCard = (_snapshot.Health ?? []).ToLookup(health => health.RunCardId);
        var placedById = new Dictionary<string, CatalogCard>();

        // Tier 2 goes first, so that a parent is placed before its children.
        foreach (var card in _liveCards.OrderBy(card => card.Tier))
        {
            var agency = _agenciesById[card.AgencyId];
            var parent = card.Tier == 3 ? placedById.GetValueOrDefault(card.ParentId ?? "") : null;
            var confirmedAt = IgnoreIfFuture(card.ConfirmedAt);
            var age = new Age(card.UpdatedAt, confirmedAt, _catalog.Settings.StaleAfterDays);
            var edits = editsByCard[card.Id].OrderByDescending(edit => edit.Version).ToList();
            var health = healthByCard[card.Id].FirstOrDefault();

            placedById[card.Id] = new CatalogCard(card, agency, parent, age, edits) { Health = health };
        }

        return _liveCards.Select(card => placedById[card.Id]).ToList();
    }

    private DateTimeOffset? IgnoreIfFuture(DateTimeOffset? instant) => instant <= _catalog.Now ? instant : null;
}
