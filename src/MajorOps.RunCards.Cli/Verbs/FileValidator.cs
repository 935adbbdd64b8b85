using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary>Validates files as part of a card repository, as a team's cards, or on their own.</summary>
internal sealed class FileValidator(Terminal terminal, DateTimeOffset now)
{
    private static readonly Rule[] CrossFileRules = [Rule.UnknownAgency, Rule.BrokenLink, Rule.MissingImage];

    public ValidationReport ValidateRepository(CardRepository repository)
    {
        var report = ReadWithIntegrations(repository);
        report.EnsureHasCards(repository);
        return new ValidationReport(repository.Root, report.CardPaths.Count, report.Findings);
    }

    public ValidationReport ValidateFiles(List<string> files, CardRepository? repository)
    {
        List<string> repositoryFiles = [];
        List<ValidationReport> reports = [];
        if (repository is not null)
        {
            repositoryFiles.AddRange(files.Where(file => !IsTeamCard(file) && repository.IsSourceFile(file)));
            if (repositoryFiles.Count > 0)
                reports.Add(ValidateInRepository(repository, repositoryFiles));
        }

        foreach (var file in files.Except(repositoryFiles))
            reports.Add(IsTeamCard(file) ? ValidateTeamCard(file) : ValidateAlone(file));

        var cardCount = reports.Sum(report => report.CardCount);
        var findings = reports.SelectMany(report => report.Findings).ToList();
        return new ValidationReport(reports[0].Root, cardCount, findings);
    }

    // A broken channel fails this check, but never a build.
    private CatalogReport ReadWithIntegrations(CardRepository repository)
    {
        var report = CatalogReader.Read(repository, now);

        // Secrets are not at hand in CI, so no variable is read.
        var integrations = IntegrationFiles.Read(repository.ListFiles(), _ => null);
        var integrationFindings = report.Catalog.Settings.ApplyRuleSeverities(integrations.Findings);
        return report with { Findings = [.. report.Findings, .. integrationFindings] };
    }

    // The whole repository is read, because a card is checked against the others.
    private ValidationReport ValidateInRepository(CardRepository repository, List<string> files)
    {
        var report = ReadWithIntegrations(repository);
        var paths = files.Select(repository.RelativePath).ToHashSet();
        var findings = report.Findings.Where(finding => paths.Contains(finding.File) || AffectsEveryCard(finding));
        return new ValidationReport(repository.Root, report.CardPaths.Count(paths.Contains), [.. findings]);
    }

    private ValidationReport ValidateTeamCard(string file)
    {
        var findings = new FileFindings(terminal.ShortPath(file));
        CardInput.Read(SourceFile.FromDisk(findings.File, file), findings);
        return new ValidationReport(terminal.Folder, CardCount: 1, Settings.Default.ApplyRuleSeverities(findings.All));
    }

    // The file is read as if it were the only one in a repository.
    private ValidationReport ValidateAlone(string file)
    {
        var name = Path.GetFileName(file);
        var shownPath = terminal.ShortPath(file);
        var isSettings = name == CardRepository.SettingsFile;
        var pathInRepository = isSettings ? name : $"runcards/agencies/{name}";
        var source = SourceFile.FromDisk(pathInRepository, file);
        var report = CatalogReader.Read([source], RepositoryHistory.Skipped, now);

        if (!isSettings)
        {
            if (report.CardPaths.Count == 0)
            {
                throw new UsageException(
                    $"{shownPath} is not a card. A card is a Markdown file named after its agency."
                );
            }
            terminal.Note(
                $"{shownPath} is not in runcards/agencies/, so its links, mutual aid and history were not checked."
            );
        }

        var findings = report
            .Findings.Where(finding => !CrossFileRules.Contains(finding.Rule))
            .Select(finding => finding with { File = shownPath });
        return new ValidationReport(terminal.Folder, report.CardPaths.Count, [.. findings]);
    }

    private static bool AffectsEveryCard(Finding finding) =>
        finding.File == CardRepository.SettingsFile || finding.Rule == Rule.HistoryUnknown;

    // Channels, sources, the settings and the snapshot are YAML or JSON too.
    private static bool IsTeamCard(string file)
    {
        if (!CardInput.IsCardFile(file))
            return false;

        var repository = CardRepository.FindNearest(Path.GetDirectoryName(file)!);
        if (repository is not null && IntegrationFiles.IsIntegrationPath(repository.RelativePath(file)))
            return false;

        return Path.GetFileName(file) is not (CardRepository.SettingsFile or Snapshot.FileName);
    }
}
