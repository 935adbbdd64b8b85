using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Agencies;

/// <summary>What the agency rows should be, given the files. Ids survive renames, and an invalid file never replaces a valid card.</summary>
internal sealed class AgencyMerge(CatalogReport report, List<AgencyRow> rows, DateTimeOffset now, Func<string> newId)
{
    private readonly ILookup<string, Finding> _errors = report.Findings.Where(finding => finding.Severity == Severity.Error).ToLookup(finding => finding.File);

    public IEnumerable<AgencyRow> Rows()
    {
        var (bySlug, read) = (rows.ToDictionary(row => row.Slug), report.Catalog.AgenciesBySlug());
        var files = report.CardPaths.GroupBy(SiteMap.SlugOf).ToList();
        var gone = rows.ExceptBy(files.Select(file => file.Key), row => row.Slug).ToDictionary(row => row, row => row.ReadCard());
        foreach (var file in files)
        {
            var (agency, errors) = (read.GetValueOrDefault(file.Key), file.SelectMany(path => _errors[path]).Select(CardError.Of).ToList());
            var row = bySlug.GetValueOrDefault(file.Key) ?? (agency is null ? null : TakeRenamed(agency, gone));
            if (Choose(row?.ReadCard(), agency, errors.Count == 0) is not { } stored)
                continue;
            var (json, why) = (ColumnTypes.ToJson(stored with { Card = stored.Card with { Slug = file.Key }, Path = file.First() }), ColumnTypes.ToJson(errors));
            yield return (row ?? new AgencyRow { Id = newId(), Slug = file.Key, Stored = json, Errors = why, CreatedAt = now }) with { Slug = file.Key, Stored = json, Errors = why, RemovedAt = null };
        }
        foreach (var row in gone.Keys)
            yield return row with { RemovedAt = row.RemovedAt ?? now };
    }

    // A card that has never been valid is still better than none.
    private StoredCard? Choose(StoredCard? stored, Agency? agency, bool valid)
    {
        if (agency is null || (!valid && stored is { WasValid: true }))
            return stored;
        var fresh = StoredCard.Of(agency, valid);

        // History that cannot be read just now, or is cut off, has not been lost.
        return stored is { History.Commits.Count: > 0 } && agency.History.Commits.Count == 0 && (report.History.Problem is not null || agency.History.IsCutOff)
            ? fresh with { History = fresh.History with { Commits = stored.History.Commits }, UpdatedAt = RunCards.Cards.Age.Later(fresh.UpdatedAt, stored.History.Commits[0].Date) }
            : fresh;
    }

    private static AgencyRow? TakeRenamed(Agency agency, Dictionary<AgencyRow, StoredCard> gone)
    {
        var row = gone.FirstOrDefault(old => old.Value.History.Commits is [var last, ..] && agency.History.Commits.Contains(last)).Key
            ?? gone.FirstOrDefault(old => old.Value.Card.Name == agency.Card.Name).Key;
        if (row is not null)
            gone.Remove(row);
        return row;
    }
}
