using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Agencies;

/// <summary>What the agency rows should be, given the files. Ids survive renames, and an invalid file never replaces a valid card.</summary>
internal sealed class AgencyMerge(CatalogReport report, List<AgencyRow> rows, DateTimeOffset now, Func<string> newId)
{
    private readonly ILookup<string, Finding> _errors = report
        .Findings.Where(finding => finding.Severity == Severity.Error)
        .ToLookup(finding => finding.File);
    private readonly Dictionary<string, Agency> _read = report.Catalog.AgenciesBySlug();
    private readonly Dictionary<string, StoredCard> _stored = rows.ToDictionary(row => row.Id, row => row.ReadCard());

    public IEnumerable<AgencyRow> Rows()
    {
        var files = report.CardPaths.ToLookup(SiteMap.SlugOf);
        var (matched, gone) = Match(files);
        foreach (var file in files)
        {
            var (row, errors) = (
                matched.GetValueOrDefault(file.Key),
                file.SelectMany(path => _errors[path]).Select(CardError.Of).ToList()
            );
            if (
                Choose(row is null ? null : _stored[row.Id], _read.GetValueOrDefault(file.Key), errors.Count == 0)
                is not { } stored
            )
                continue;
            var synced = Named(
                row
                    ?? new()
                    {
                        Id = newId(),
                        Slug = "",
                        Name = "",
                        Stored = "",
                        Errors = "",
                        CreatedAt = now,
                    },
                file.Key,
                stored with
                {
                    Path = file.First(),
                }
            ) with
            {
                Errors = ColumnTypes.ToJson(errors),
                RemovedAt = null,
            };
            yield return synced.Stored == row?.Stored
                ? synced
                : synced with
                {
                    IsStale = synced.ToAgency(report.Catalog.Settings.StaleAfterDays, now).Age.IsStale(now),
                };
        }

        // A removed agency gives its slug up to one that was renamed to it.
        foreach (var row in gone)
            yield return (
                files.Contains(row.Slug)
                    ? Named(row, $"{row.Slug}-{row.Id[^6..].ToLowerInvariant()}", _stored[row.Id])
                    : row
            ) with
            {
                RemovedAt = row.RemovedAt ?? now,
            };
    }

    private static AgencyRow Named(AgencyRow row, string slug, StoredCard stored) =>
        row with
        {
            Slug = slug,
            Name = stored.Card.Name,
            Stored = ColumnTypes.ToJson(stored with { Card = stored.Card with { Slug = slug } }),
        };

    // Surest sign first. The slug alone comes last, because a new agency may take the old slug of a renamed one.
    private (Dictionary<string, AgencyRow> BySlug, List<AgencyRow> Gone) Match(ILookup<string, string> files)
    {
        var matched = rows.Where(row => files.Contains(row.Slug) && SameName(row.Slug, row))
            .ToDictionary(row => row.Slug);
        var left = rows.Where(row => !matched.ContainsKey(row.Slug)).OrderBy(row => row.RemovedAt is not null).ToList();
        Func<string, AgencyRow, bool>[] signs =
        [
            (slug, row) => row.RemovedAt is null && SameName(slug, row),
            (slug, row) => slug == row.Slug && SamePast(slug, row),
            SamePast,
            (slug, row) => slug == row.Slug,
            SameName,
        ];
        foreach (var sign in signs)
        {
            foreach (var slug in files.Select(file => file.Key).Where(slug => !matched.ContainsKey(slug)))
            {
                if (left.Find(row => sign(slug, row)) is { } found && left.Remove(found))
                    matched[slug] = found;
            }
        }
        return (matched, left);

        bool SameName(string slug, AgencyRow row) => _read.GetValueOrDefault(slug)?.Card.Name == row.Name;

        bool SamePast(string slug, AgencyRow row) =>
            _stored[row.Id].History.Commits is [var last, ..]
            && report.History.Files.TryGetValue(files[slug].First(), out var history)
            && history.Commits.Any(commit => (commit.Id, commit.Blob) == (last.Id, last.Blob));
    }

    // A card that has never been valid is still better than none.
    private StoredCard? Choose(StoredCard? stored, Agency? agency, bool valid)
    {
        if (agency is null || (!valid && stored is { WasValid: true }))
            return stored;
        var fresh = StoredCard.Of(agency, valid);

        // History that cannot be read just now, or is cut off, has not been lost.
        return
            stored is { History.Commits.Count: > 0 }
            && agency.History.Commits.Count == 0
            && (report.History.Problem is not null || agency.History.IsCutOff)
            ? fresh with
            {
                History = fresh.History with { Commits = stored.History.Commits },
            }
            : fresh;
    }
}
