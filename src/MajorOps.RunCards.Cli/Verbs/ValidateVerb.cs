using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class ValidateVerb
{
    private static readonly Rule[] BetweenFiles = [Rule.UnknownAgency, Rule.BrokenLink, Rule.MissingImage];

    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description =
                "Report on these files only; a .yaml or .json one is a team's Tier 2 or 3 card. Default: every card, guide, channel and source.",
        };
        var strict = new Option<bool>("--strict") { Description = "Fail on warnings too." };
        var command = new Command("validate", "Check the cards, and report every problem.")
        {
            files,
            Flags.Root(),
            Flags.Format("text", "json", "github", "sarif"),
            strict,
            Flags.Now(),
        };
        command.SetAction(parsed =>
        {
            var outcome = Check(parsed, terminal);
            FindingsPrinter.Print(outcome, parsed.Format, terminal);
            return outcome.Findings.Any(finding => finding.Severity == Severity.Error || parsed.GetValue(strict))
                ? ExitCode.Refused
                : ExitCode.Success;
        });
        return command;
    }

    private static Validation Check(ParseResult parsed, Terminal terminal)
    {
        var now = parsed.Instant(terminal);
        var files = parsed
            .Many("FILE")
            .SelectMany(file => Locate(file, parsed.Given("--root"), terminal))
            .Distinct()
            .ToList();
        if (parsed.Many("FILE").Length == 0)
        {
            var whole = parsed.Repository(terminal);
            var report = ReadAll(whole, now).WithCards(whole);
            return new(whole.Root, report.CardPaths.Count, report.Findings);
        }
        if (files.Count == 0)
            throw new UsageException("There are no cards in the given folder.");

        var repository = parsed.Given("--root") is null
            ? CardRepository.Around(Path.GetDirectoryName(files[0])!)
            : parsed.Repository(terminal);
        var inside = files.Where(file => !IsTeamCard(file) && (repository?.Holds(file) ?? false)).ToList();
        List<Validation> parts =
        [
            .. inside.Count > 0 ? [CheckInside(repository!, inside, now)] : Array.Empty<Validation>(),
            .. files
                .Except(inside)
                .Select(file => IsTeamCard(file) ? CheckTeamCard(file, terminal) : CheckAlone(file, now, terminal)),
        ];
        return new(parts[0].Root, parts.Sum(part => part.Cards), [.. parts.SelectMany(part => part.Findings)]);
    }

    // Secrets are not at hand in CI, so no variable is read. A broken channel fails this check, but never a build.
    private static CatalogReport ReadAll(CardRepository repository, DateTimeOffset now)
    {
        var report = CatalogReader.Read(repository, now);
        return report with
        {
            Findings =
            [
                .. report.Findings,
                .. report.Catalog.Settings.Apply(IntegrationFiles.Read(repository.ListFiles(), _ => null).Findings),
            ],
        };
    }

    private static IEnumerable<string> Locate(string file, string? root, Terminal terminal)
    {
        var path = Array.Find(
            [terminal.FullPath(file), terminal.FullPath(Path.Combine(root ?? ".", file))],
            Path.Exists
        ) ?? throw new UsageException($"There is no file {file}.");
        return Directory.Exists(path)
            ? CardRepository
                .Around(path)
                ?.EnumerateFiles()
                .Select(found => found.FullName)
                .Where(found => RealPath.IsInside(found, path))
                ?? []
            : [path];
    }

    // The whole repository is read, because a card is checked against the others.
    private static Validation CheckInside(CardRepository repository, List<string> files, DateTimeOffset now)
    {
        var report = ReadAll(repository, now);
        var asked = files.Select(repository.RelativePath).ToHashSet();
        return new(
            repository.Root,
            report.CardPaths.Count(asked.Contains),
            [
                .. report.Findings.Where(finding =>
                    asked.Contains(finding.File)
                    || finding.File == CardRepository.SettingsFile
                    || finding.Rule == Rule.HistoryUnknown
                ),
            ]
        );
    }

    private static bool IsTeamCard(string file) =>
        CardInput.IsCardFile(file)
        && !(
            CardRepository.Around(Path.GetDirectoryName(file)!) is { } around
            && IntegrationFiles.Holds(around.RelativePath(file))
        )
        && Path.GetFileName(file) is not (CardRepository.SettingsFile or Snapshot.FileName);

    private static Validation CheckTeamCard(string file, Terminal terminal)
    {
        var findings = new FileFindings(terminal.ShortPath(file));
        CardInput.Read(SourceFile.FromDisk(findings.File, file), findings);
        return new(terminal.Folder, 1, Settings.Default.Apply(findings.All));
    }

    private static Validation CheckAlone(string file, DateTimeOffset now, Terminal terminal)
    {
        var (name, shown) = (Path.GetFileName(file), terminal.ShortPath(file));
        var isSettings = name == CardRepository.SettingsFile;
        var source = SourceFile.FromDisk(isSettings ? name : $"runcards/agencies/{name}", file);
        var report = CatalogReader.Read([source], RepositoryHistory.NotAsked, now);
        if (report.CardPaths.Count == 0 && !isSettings)
            throw new UsageException($"{shown} is not a card. A card is a Markdown file named after its agency.");
        if (!isSettings)
            terminal.Note(
                $"{shown} is not in runcards/agencies/, so its links, mutual aid and history were not checked."
            );
        return new(
            terminal.Folder,
            report.CardPaths.Count,
            [
                .. report
                    .Findings.Where(finding => !BetweenFiles.Contains(finding.Rule))
                    .Select(finding => finding with { File = shown }),
            ]
        );
    }
}
