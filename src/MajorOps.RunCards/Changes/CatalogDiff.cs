using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Changes;

/// <summary>Pairs the cards of two versions of a repository, and lists what changed, risky changes first.</summary>
internal static class CatalogDiff
{
    public static List<CardChange> Between(CatalogReport before, CatalogReport after)
    {
        var (old, current) = (before.Catalog.AgenciesBySlug(), after.Catalog.AgenciesBySlug());
        var (wasBroken, isBroken) = (Slugs(before.BrokenCardPaths), Slugs(after.BrokenCardPaths));
        var gone = before
            .Catalog.Agencies.Where(agency => !current.ContainsKey(agency.Slug) && !isBroken.Contains(agency.Slug))
            .ToList();
        var changes = isBroken
            .Select(slug => new CardChange(
                slug,
                ChangeKind.CardUnreadable,
                true,
                "Card cannot be read, so it is not compared. Run 'runcards validate'."
            ))
            .ToList();

        foreach (var agency in after.Catalog.Agencies)
        {
            var earlier = old.GetValueOrDefault(agency.Slug);
            if (earlier is null && gone.Find(other => IsSameAgency(other, agency)) is { } renamed)
            {
                gone.Remove(earlier = renamed);
                changes.Add(
                    new(
                        agency.Slug,
                        ChangeKind.CardRenamed,
                        false,
                        $"Card renamed from {renamed.Slug}: its address changes"
                    )
                );
            }
            changes.AddRange(
                earlier is not null
                    ? new AgencyDiff(earlier, agency).Changes()
                    :
                    [
                        new(
                            agency.Slug,
                            ChangeKind.CardAdded,
                            false,
                            $"Card {(wasBroken.Contains(agency.Slug) ? "can be read again" : "added")}: {Words.OneLine(agency.Card.Name)}"
                        ),
                    ]
            );
        }
        changes.AddRange(
            gone.Select(agency => new CardChange(
                agency.Slug,
                ChangeKind.CardRemoved,
                true,
                $"Card removed: {Words.OneLine(agency.Card.Name)}"
            ))
        );
        changes.AddRange(
            wasBroken
                .Except(isBroken)
                .Except(current.Keys)
                .Select(slug => new CardChange(slug, ChangeKind.CardRemoved, true, "Card removed"))
        );
        return
        [
            .. changes
                .OrderByDescending(change => change.Risky)
                .ThenBy(change => change.Agency, StringComparer.Ordinal),
        ];
    }

    private static bool IsSameAgency(Agency a, Agency b) =>
        a.Card.Name == b.Card.Name
        || a.Card.Systems.Select(system => system.Name).SequenceEqual(b.Card.Systems.Select(system => system.Name));

    private static HashSet<string> Slugs(IEnumerable<string> paths) => [.. paths.Select(SiteMap.SlugOf)];
}
