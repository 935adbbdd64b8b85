using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Changes;

/// <summary>Pairs the cards of two versions of a repository, and lists what changed, risky changes first.</summary>
internal sealed class CatalogDiff
{
    private readonly List<CardChange> _changes = [];
    private readonly Dictionary<string, Agency> _agenciesBefore;
    private readonly Dictionary<string, Agency> _agenciesAfter;
    private readonly HashSet<string> _brokenBefore;
    private readonly HashSet<string> _brokenAfter;

    // Cards whose file is gone. Each was removed, unless it turns up under another slug.
    private readonly List<Agency> _missing;

    private CatalogDiff(CatalogReport before, CatalogReport after)
    {
        _agenciesBefore = before.Catalog.AgenciesBySlug();
        _agenciesAfter = after.Catalog.AgenciesBySlug();
        _brokenBefore = before.BrokenCardPaths.Select(SiteMap.SlugOf).ToHashSet();
        _brokenAfter = after.BrokenCardPaths.Select(SiteMap.SlugOf).ToHashSet();
        _missing = before.Catalog.Agencies.Where(agency => IsFileGone(agency.Slug)).ToList();
    }

    public static List<CardChange> Between(CatalogReport before, CatalogReport after)
    {
        var diff = new CatalogDiff(before, after);
        diff.ReportUnreadableCards();
        foreach (var agency in after.Catalog.Agencies)
            diff.CompareWithEarlierVersion(agency);

        diff.ReportRemovedCards();

        return diff.ListRiskyChangesFirst();
    }

    private List<CardChange> ListRiskyChangesFirst() =>
        _changes
            .OrderByDescending(change => change.Risky)
            .ThenBy(change => change.Agency, StringComparer.Ordinal)
            .ToList();

    private void ReportUnreadableCards()
    {
        const string message = "Card cannot be read, so it is not compared. Run 'runcards validate'.";
        foreach (var slug in _brokenAfter)
            Add(slug, ChangeKind.CardUnreadable, message, risky: true);
    }

    private void CompareWithEarlierVersion(Agency agency)
    {
        if (_agenciesBefore.TryGetValue(agency.Slug, out var earlier))
        {
            _changes.AddRange(AgencyDiff.Compare(earlier, agency));
            return;
        }

        var renamedFrom = _missing.Find(missing => IsSameAgency(missing, agency));
        if (renamedFrom is not null)
        {
            _missing.Remove(renamedFrom);
            Add(agency.Slug, ChangeKind.CardRenamed, $"Card renamed from {renamedFrom.Slug}: its address changes");
            _changes.AddRange(AgencyDiff.Compare(renamedFrom, agency));
            return;
        }

        var label = _brokenBefore.Contains(agency.Slug) ? "Card can be read again" : "Card added";
        Add(agency.Slug, ChangeKind.CardAdded, $"{label}: {TextNormaliser.OneLine(agency.Card.Name)}");
    }

    private void ReportRemovedCards()
    {
        foreach (var agency in _missing)
        {
            var name = TextNormaliser.OneLine(agency.Card.Name);
            Add(agency.Slug, ChangeKind.CardRemoved, $"Card removed: {name}", risky: true);
        }

        // A card that could not be read has no name to show.
        foreach (var slug in _brokenBefore.Where(IsFileGone))
            Add(slug, ChangeKind.CardRemoved, "Card removed", risky: true);
    }

    private bool IsFileGone(string slug) => !_agenciesAfter.ContainsKey(slug) && !_brokenAfter.Contains(slug);

    private static bool IsSameAgency(Agency before, Agency after)
    {
        if (before.Card.Name == after.Card.Name)
            return true;

        var systemsBefore = before.Card.Systems.Select(system => system.Name);
        var systemsAfter = after.Card.Systems.Select(system => system.Name);
        return systemsBefore.SequenceEqual(systemsAfter);
    }

    private void Add(string slug, ChangeKind kind, string message, bool risky = false) =>
        _changes.Add(new CardChange(slug, kind, risky, message));
}
