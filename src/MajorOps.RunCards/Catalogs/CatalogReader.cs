using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>The front door of the library: files in, catalog and findings out.</summary>
internal static class CatalogReader
{
    public static CatalogReport Read(CardRepository repository, DateTimeOffset now, bool useCache = true)
    {
        var history = GitHistory.Start(repository, useCache);
        return Read(repository.ListFiles(), history, now);
    }

    /// <summary>Reads files while their history, the slowest part, is still on its way.</summary>
    public static CatalogReport Read(
        IReadOnlyList<SourceFile> sources,
        Task<RepositoryHistory> history,
        DateTimeOffset now
    )
    {
        var map = new SiteMap(sources);
        var reader = new PageReader(map, now);
        var files = new ReadFile[map.Entries.Count];
        var settingsFindings = new FileFindings(CardRepository.SettingsFile);
        var settings = sources.FirstOrDefault(file => file.Path == CardRepository.SettingsFile) is { } source
            ? Settings.Read(source, settingsFindings)
            : Settings.Default;
        Cores.Each(files.Length, index => files[index] = reader.Read(map.Entries[index]));
        CrossChecks.Run(files);

        var past = history.GetAwaiter().GetResult();
        var agencies = files
            .Where(file => file.Card is not null)
            .Select(file => Date(file, past.Of(file.Entry.File.Path, now), settings, now))
            .ToList();
        var catalog = new Catalog(
            settings,
            [.. agencies.OrderBy(agency => agency.Slug, StringComparer.Ordinal)],
            [
                .. files
                    .Where(file => file is { Entry.Kind: EntryKind.Guide, Body: not null })
                    .Select(file => new Guide(file.Entry.File.Path, file.Entry.Address, file.Title!, file.Body!)),
            ],
            [.. files.Where(file => file.IsPublishableAsset).Select(file => file.Entry)],
            now
        );

        var snapshotFile = sources.FirstOrDefault(file =>
            CardRepository.PathInCardsFolder(file.Path) == Snapshot.FileName
        );
        var snapshotFindings = new FileFindings(snapshotFile?.Path ?? "");
        if (snapshotFile is not null && Snapshot.Read(snapshotFile, snapshotFindings) is { } snapshot)
            catalog = PlacedCard.Merge(catalog, snapshot);

        var findings = settings.Apply([
            .. map.Findings,
            .. settingsFindings.All,
            .. snapshotFindings.All,
            .. files.SelectMany(file => file.Findings.All),
            .. StaleCards(catalog, files),
            .. HistoryGaps(past, agencies),
        ]);
        return new CatalogReport(catalog, findings, map.CardPaths) { History = past };
    }

    private static Agency Date(ReadFile file, FileHistory history, Settings settings, DateTimeOffset now) =>
        new(
            file.Card!,
            file.Entry.File.Path,
            file.Body!,
            history,
            Age.Of(file.Card!, history, null, settings.StaleAfterDays, now)
        );

    private static IEnumerable<Finding> StaleCards(Catalog catalog, ReadFile[] files)
    {
        var byPath = files.ToDictionary(file => file.Entry.File.Path);
        return catalog
            .Agencies.Where(agency => agency.Age.IsStale(catalog.Now))
            .Select(agency => new Finding(
                agency.Path,
                byPath[agency.Path].ReviewedAt,
                Rule.Stale,
                $"The card is stale: it was last changed or reviewed {Prose.Count(agency.Age.Days(catalog.Now)!.Value, "day")} ago, and the limit is {agency.Age.StaleAfterDays}. Check it, then set 'lastReviewed' to today."
            ));
    }

    // Said once, of the folder: it is no single card's mistake.
    private static IEnumerable<Finding> HistoryGaps(RepositoryHistory past, List<Agency> agencies)
    {
        var cutOff = agencies.Count(agency => agency.History is { IsCutOff: true, Commits.Count: 0 });
        var gap =
            past.Problem is { } problem
                ? $"The cards' history is unknown, so their ages come from 'lastReviewed' alone. {problem}"
            : cutOff > 0
                ? $"This is a shallow clone, so the history of {Prose.Count(cutOff, "card")} is unknown and only 'lastReviewed' counts. Run 'git fetch --unshallow', or check out with 'fetch-depth: 0'."
            : null;
        if (gap is not null && agencies is [var first, ..])
            yield return new Finding(
                first.Path[..first.Path.LastIndexOf('/')],
                Position.Start,
                Rule.HistoryUnknown,
                gap
            );
    }
}
