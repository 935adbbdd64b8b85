using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class LookupVerb
{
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
        var words = string.Join(' ', parsed.Many("WORDS"));
        var (repository, now) = (parsed.Repository(terminal), parsed.Instant(terminal));
        var report = CatalogReader.Read(repository.ListFiles(), RepositoryHistory.NotAsked, now).WithCards(repository);
        foreach (var broken in report.BrokenCardPaths)
            terminal.Note($"warning: {broken} has errors and was not searched. See 'runcards validate'.");

        var answer = new Dispatch(report.Catalog).Find(words, now);

        // A mistake in the card that answers, such as a window's misspelt system, can make its level too low.
        var answering = answer.Matches is [var best, ..]
            ? report.Catalog.AgenciesBySlug().GetValueOrDefault(best.Agency)?.Path
            : null;
        foreach (
            var finding in report.Findings.Where(finding =>
                finding.Rule == Rule.UnreadableSnapshot
                || (finding.File == answering && finding.Severity == Severity.Error)
            )
        )
            terminal.Note(finding.ToString());
        if (parsed.Format == "json")
            terminal.Out.WriteLine(JsonSerializer.Serialize(answer, JsonFormat.Indented));
        else if (answer.Matches.Count == 0)
            terminal.Out.WriteLine($"No card matches {Prose.Quote(words)}. Try the name of the system or the agency.");
        else
            new CardPrinter(terminal).Print(answer.Matches);
        return ExitCode.Success;
    }
}
