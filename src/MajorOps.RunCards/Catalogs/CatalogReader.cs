using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>The library's entry point: reads a repository's files into a catalog and findings.</summary>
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
        var findings = new List<Finding>();
        var siteMap = new SiteMap(sources);
        findings.AddRange(siteMap.Findings);

        var settings = ReadSettings(sources, findings);
        var files = ReadEntries(siteMap, now);
        CrossFileChecks.Run(files);
        if (CrossFileChecks.CheckFallbackAgency(settings, files) is { } unknownFallback)
            findings.Add(unknownFallback);

        var repositoryHistory = history.GetAwaiter().GetResult();
        var agencies = CreateAgencies(files, repositoryHistory, settings, now);
        var catalog = CreateCatalog(settings, agencies, files, now);

        var snapshot = ReadSnapshot(sources, findings);
        if (snapshot is not null)
            catalog = SnapshotMerger.Merge(catalog, snapshot);

        findings.AddRange(files.SelectMany(file => file.Findings.All));
        ReportStaleCards(catalog, files, findings);
        ReportHistoryGap(repositoryHistory, agencies, findings);

        return new CatalogReport(catalog, settings.ApplyRuleSeverities(findings), siteMap.CardPaths)
        {
            History = repositoryHistory,
        };
    }

    private static Settings ReadSettings(IReadOnlyList<SourceFile> sources, List<Finding> findings)
    {
        var source = sources.FirstOrDefault(file => file.Path == CardRepository.SettingsFile);
        if (source is null)
            return Settings.Default;

        var fileFindings = new FileFindings(source.Path);
        var settings = Settings.Read(source, fileFindings);
        findings.AddRange(fileFindings.All);
        return settings;
    }

    private static Snapshot? ReadSnapshot(IReadOnlyList<SourceFile> sources, List<Finding> findings)
    {
        var source = sources.FirstOrDefault(IsSnapshot);
        if (source is null)
            return null;

        var fileFindings = new FileFindings(source.Path);
        var snapshot = Snapshot.Read(source, fileFindings);
        findings.AddRange(fileFindings.All);
        return snapshot;
    }

    private static bool IsSnapshot(SourceFile file) => CardRepository.PathInCardsFolder(file.Path) == Snapshot.FileName;

    private static ParsedFile[] ReadEntries(SiteMap siteMap, DateTimeOffset now)
    {
        var reader = new SiteEntryReader(siteMap, now);
        var files = new ParsedFile[siteMap.Entries.Count];
        Parallelism.ForEach(files.Length, index => files[index] = reader.Read(siteMap.Entries[index]));
        return files;
    }

    private static List<Agency> CreateAgencies(
        ParsedFile[] files,
        RepositoryHistory repositoryHistory,
        Settings settings,
        DateTimeOffset now
    )
    {
        var agencies = new List<Agency>();
        foreach (var file in files)
        {
            if (file.Card is null)
                continue;

            var history = repositoryHistory.GetFileHistory(file.Path, now);
            var age = Age.Of(file.Card, history, confirmedAt: null, settings.StaleAfterDays, now);
            agencies.Add(new Agency(file.Card, file.Path, file.Body!, history, age));
        }

        return agencies;
    }

    private static Catalog CreateCatalog(
        Settings settings,
        List<Agency> agencies,
        ParsedFile[] files,
        DateTimeOffset now
    )
    {
        var guides = new List<Guide>();
        var assets = new List<SiteEntry>();
        foreach (var file in files)
        {
            if (file.Entry.Kind == EntryKind.Guide && file.Body is not null)
                guides.Add(new Guide(file.Path, file.Entry.Address, file.Title!, file.Body));

            if (file.IsPublishableAsset)
                assets.Add(file.Entry);
        }

        var sortedAgencies = agencies.OrderBy(agency => agency.Slug, StringComparer.Ordinal).ToList();
        return new Catalog(settings, sortedAgencies, guides, assets, now);
    }

    private static void ReportStaleCards(Catalog catalog, ParsedFile[] files, List<Finding> findings)
    {
        var filesByPath = files.ToDictionary(file => file.Path);
        foreach (var agency in catalog.Agencies)
        {
            if (!agency.Age.IsStale(catalog.Now))
                continue;

            var days = agency.Age.Days(catalog.Now)!.Value;
            var message =
                $"The card is stale: it was last changed or reviewed {Prose.Count(days, "day")} ago, "
                + $"and the limit is {agency.Age.StaleAfterDays}. "
                + "Check it, then set 'lastReviewed' to today.";
            var position = filesByPath[agency.Path].LastReviewedPosition;
            findings.Add(new Finding(agency.Path, position, Rule.Stale, message));
        }
    }

    // Reported once, against the folder, because it is no single card's mistake.
    private static void ReportHistoryGap(RepositoryHistory history, List<Agency> agencies, List<Finding> findings)
    {
        var message = DescribeHistoryGap(history, agencies);
        if (message is null || agencies.Count == 0)
            return;

        var cardPath = agencies[0].Path;
        var folder = cardPath[..cardPath.LastIndexOf('/')];
        findings.Add(new Finding(folder, Position.Start, Rule.HistoryUnknown, message));
    }

    private static string? DescribeHistoryGap(RepositoryHistory history, List<Agency> agencies)
    {
        if (history.Problem is not null)
        {
            return "The cards' history is unknown, so their ages come from 'lastReviewed' alone. " + history.Problem;
        }

        var cutOffCards = agencies.Count(agency => agency.History is { IsCutOff: true, Commits.Count: 0 });
        if (cutOffCards == 0)
            return null;

        return $"This is a shallow clone, so the history of {Prose.Count(cutOffCards, "card")} "
            + "is unknown and only 'lastReviewed' counts. "
            + "Run 'git fetch --unshallow', or check out with 'fetch-depth: 0'.";
    }
}
