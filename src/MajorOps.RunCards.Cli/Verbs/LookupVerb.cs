using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards lookup</c>: finds the card for what a caller says.</summary>
internal static class LookupVerb
{
    private const int MaxFilesNamed = 3;

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "lookup",
            "Find the card, the alarm level and the first contact for what a caller says."
        )
        {
            new Argument<string[]>("WORDS")
            {
                Description = "Such as: something is wrong with payroll",
                Arity = ArgumentArity.OneOrMore,
            },
            Flags.Root(),
            Flags.Format("text", "json"),
            Flags.Now(),
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        IndexBuilder.Prepare();

        var words = string.Join(' ', parsed.Many("WORDS"));
        var repository = parsed.Repository(terminal);
        var now = parsed.Instant(terminal);

        var files = repository.ListFiles();
        var report = CatalogReader.Read(files, RepositoryHistory.Skipped, now);
        report.EnsureHasCards(repository);
        foreach (var path in report.BrokenCardPaths)
            terminal.Note($"warning: {path} has errors and was not searched. See 'runcards validate'.");

        WarnOfUnsearchedTeamCards(UnpublishedTeamCards.ListPaths(files, report.Catalog), repository, terminal);

        var answer = new CardFinder(report.Catalog).Find(words, now);
        PrintRelevantFindings(report, answer, terminal);

        if (parsed.Format == "json")
            terminal.Out.WriteLine(JsonSerializer.Serialize(answer, JsonFormat.Indented));
        else
            new LookupPrinter(terminal).Print(answer, words);

        return ExitCode.Success;
    }

    private static void WarnOfUnsearchedTeamCards(List<string> paths, CardRepository repository, Terminal terminal)
    {
        if (paths.Count == 0)
            return;

        var names = string.Join(", ", paths.Take(MaxFilesNamed).Select(Path.GetFileName));
        var more = paths.Count > MaxFilesNamed ? ", …" : "";
        terminal.Note(
            $"note: {repository.CardsFolder}/teams/ holds {Prose.Count(paths.Count, "card")} that no snapshot has, "
                + $"so not searched ({names}{more}). Run 'runcards push', and then 'runcards pull'."
        );
    }

    // A mistake in the card that answers, such as a window's misspelt system, can make its level too low.
    private static void PrintRelevantFindings(CatalogReport report, LookupAnswer answer, Terminal terminal)
    {
        var bestAgency = FindBestAgency(report.Catalog, answer);
        foreach (var finding in report.Findings)
        {
            var isErrorInBestCard = finding.File == bestAgency?.Path && finding.Severity == Severity.Error;
            var isErrorInSettings = finding.File == CardRepository.SettingsFile && finding.Severity == Severity.Error;
            if (isErrorInBestCard || isErrorInSettings || finding.Rule == Rule.UnreadableSnapshot)
                terminal.Note(finding.ToString());
        }
    }

    private static Agency? FindBestAgency(Catalog catalog, LookupAnswer answer)
    {
        if (answer.Matches.Count == 0)
            return null;

        return catalog.AgenciesBySlug().GetValueOrDefault(answer.Matches[0].Agency);
    }
}
