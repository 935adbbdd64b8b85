using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The stored agency that each file is, by the file's slug, and the agencies that have no file.</summary>
internal sealed record AgencyMatches(Dictionary<string, AgencyRow> BySlug, List<AgencyRow> Unmatched);

/// <summary>Finds which stored agency each card file is, so that an agency keeps its id through a rename.</summary>
internal sealed class AgencyMatcher(
    CatalogReport report,
    ILookup<string, string> pathsBySlug,
    Dictionary<string, Agency> readBySlug,
    Dictionary<string, StoredCard> storedById
)
{
    private delegate bool MatchRule(string slug, AgencyRow row);

    public AgencyMatches Match(List<AgencyRow> rows)
    {
        var matched = rows.Where(KeepsSlugAndName).ToDictionary(row => row.Slug);
        var unmatched = rows.Where(row => !matched.ContainsKey(row.Slug))
            .OrderBy(row => row.RemovedAt is not null)
            .ToList();

        // The surest rule first. The slug alone comes late, because a new agency may take a renamed one's old slug.
        MatchRule[] rules =
        [
            (slug, row) => row.RemovedAt is null && HasSameName(slug, row),
            (slug, row) => slug == row.Slug && HasSameHistory(slug, row),
            HasSameHistory,
            (slug, row) => slug == row.Slug,
            HasSameName,
        ];

        var matches = new AgencyMatches(matched, unmatched);
        foreach (var rule in rules)
            Apply(rule, matches);
        return matches;
    }

    private void Apply(MatchRule rule, AgencyMatches matches)
    {
        foreach (var slug in pathsBySlug.Select(paths => paths.Key))
        {
            if (matches.BySlug.ContainsKey(slug))
                continue;

            var found = matches.Unmatched.Find(row => rule(slug, row));
            if (found is null)
                continue;

            matches.Unmatched.Remove(found);
            matches.BySlug[slug] = found;
        }
    }

    private bool KeepsSlugAndName(AgencyRow row) => pathsBySlug.Contains(row.Slug) && HasSameName(row.Slug, row);

    private bool HasSameName(string slug, AgencyRow row) => readBySlug.GetValueOrDefault(slug)?.Card.Name == row.Name;

    // The file's history holds the newest commit that the stored agency has.
    private bool HasSameHistory(string slug, AgencyRow row)
    {
        if (storedById[row.Id].History.Commits is not [var newest, ..])
            return false;
        if (!report.History.Files.TryGetValue(pathsBySlug[slug].First(), out var history))
            return false;

        return history.Commits.Any(commit => commit.Id == newest.Id && commit.Blob == newest.Blob);
    }
}
