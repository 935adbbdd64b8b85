using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>
/// Works out what the agency rows should be, given the files. An invalid file never replaces a valid card.
/// </summary>
internal sealed class AgencyMerge(CatalogReport report, List<AgencyRow> rows, DateTimeOffset now, Func<string> newId)
{
    private const int IdSuffixLength = 6;

    private readonly ILookup<string, Finding> _errorsByPath = report
        .Findings.Where(finding => finding.Severity == Severity.Error)
        .ToLookup(finding => finding.File);

    private readonly ILookup<string, string> _pathsBySlug = report.CardPaths.ToLookup(SiteMap.SlugOf);
    private readonly Dictionary<string, Agency> _readBySlug = report.Catalog.AgenciesBySlug();
    private readonly Dictionary<string, StoredCard> _storedById = rows.ToDictionary(
        row => row.Id,
        row => row.ReadCard()
    );

    public IEnumerable<AgencyRow> BuildRows()
    {
        var matches = new AgencyMatcher(report, _pathsBySlug, _readBySlug, _storedById).Match(rows);
        foreach (var slug in _pathsBySlug.Select(paths => paths.Key))
        {
            var row = BuildRow(slug, matches.BySlug.GetValueOrDefault(slug));
            if (row is not null)
                yield return row;
        }

        foreach (var row in matches.Unmatched)
            yield return MarkRemoved(row);
    }

    // Null for a new file from which no card can be read.
    private AgencyRow? BuildRow(string slug, AgencyRow? existing)
    {
        var paths = _pathsBySlug[slug];
        var errors = paths.SelectMany(path => _errorsByPath[path]).Select(CardError.From).ToList();
        var stored = existing is null ? null : _storedById[existing.Id];
        var card = ChooseCard(stored, _readBySlug.GetValueOrDefault(slug), isValid: errors.Count == 0);
        if (card is null)
            return null;

        var row = WithCard(existing ?? CreateEmptyRow(), slug, card with { Path = paths.First() });
        row = row with { Errors = StoredJson.Write(errors), RemovedAt = null };
        if (row.Stored == existing?.Stored)
            return row;

        var age = row.ToAgency(report.Catalog.Settings.StaleAfterDays, now).Age;
        return row with { IsStale = age.IsStale(now) };
    }

    private StoredCard? ChooseCard(StoredCard? stored, Agency? read, bool isValid)
    {
        if (read is null)
            return stored;

        // Only a card that was valid is kept. One that has never been valid is still better than none.
        if (!isValid && stored is { WasValid: true })
            return stored;

        // History that cannot be read just now, or is cut off, has not been lost.
        var fresh = StoredCard.From(read, isValid);
        var mayHaveUnreadCommits = report.History.Problem is not null || read.History.IsCutOff;
        if (stored is { History.Commits.Count: > 0 } && read.History.Commits.Count == 0 && mayHaveUnreadCommits)
            return fresh with { History = fresh.History with { Commits = stored.History.Commits } };

        return fresh;
    }

    private AgencyRow MarkRemoved(AgencyRow row)
    {
        // A removed agency gives its slug up to one that was renamed to it.
        if (_pathsBySlug.Contains(row.Slug))
        {
            var suffix = row.Id[^IdSuffixLength..].ToLowerInvariant();
            row = WithCard(row, $"{row.Slug}-{suffix}", _storedById[row.Id]);
        }
        return row with { RemovedAt = row.RemovedAt ?? now };
    }

    private AgencyRow CreateEmptyRow() =>
        new()
        {
            Id = newId(),
            Slug = "",
            Name = "",
            Stored = "",
            Errors = "",
            CreatedAt = now,
        };

    private static AgencyRow WithCard(AgencyRow row, string slug, StoredCard stored)
    {
        var underSlug = stored with { Card = stored.Card with { Slug = slug } };
        return row with { Slug = slug, Name = stored.Card.Name, Stored = StoredJson.Write(underSlug) };
    }
}
