using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards validate</c>: checks a card repository, or some files, and reports every problem.</summary>
internal static class ValidateVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "Check the cards, and report every problem.")
        {
            new Argument<string[]>("FILE")
            {
                Description =
                    "Report on these files only; a .yaml or .json one is a team's Tier 2 or 3 card. "
                    + "Default: every card, guide, channel and source.",
            },
            Flags.Root(),
            Flags.Format("text", "json", "github", "sarif"),
            new Option<bool>("--strict") { Description = "Fail on warnings too." },
            Flags.Now(),
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        var report = Validate(parsed, terminal);
        new FindingsPrinter(terminal).Print(report, parsed.Format);

        var isStrict = parsed.GetValue<bool>("--strict");
        var failureCount = isStrict ? report.Findings.Count : report.ErrorCount;
        return failureCount > 0 ? ExitCode.Refused : ExitCode.Success;
    }

    private static ValidationReport Validate(ParseResult parsed, Terminal terminal)
    {
        var validator = new FileValidator(terminal, parsed.Instant(terminal));
        var givenPaths = parsed.Many("FILE");
        if (givenPaths.Length == 0)
            return validator.ValidateRepository(parsed.Repository(terminal));

        var root = parsed.Given("--root");
        var files = givenPaths.SelectMany(path => FindFiles(path, root, terminal)).Distinct().ToList();
        if (files.Count == 0)
            throw new UsageException("There are no cards in the given folder.");

        var repository = root is null
            ? CardRepository.FindNearest(Path.GetDirectoryName(files[0])!)
            : parsed.Repository(terminal);
        return validator.ValidateFiles(files, repository);
    }

    /// <summary>The file that a path names, or the card repository's files in the folder that it names.</summary>
    private static IEnumerable<string> FindFiles(string givenPath, string? root, Terminal terminal)
    {
        var path = terminal.FullPath(givenPath);
        if (!Path.Exists(path))
            path = terminal.FullPath(Path.Combine(root ?? ".", givenPath));
        if (!Path.Exists(path))
            throw new UsageException($"There is no file {givenPath}.");

        if (!Directory.Exists(path))
            return [path];

        var repository = CardRepository.FindNearest(path);
        if (repository is null)
            return [];

        var allFiles = repository.EnumerateFiles().Select(file => file.FullName);
        return allFiles.Where(file => RealPath.IsInside(file, path));
    }
}
