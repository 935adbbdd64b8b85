using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Changes;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.History;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards diff</c>: compares the cards' meaning with that at a git revision.</summary>
internal static class DiffVerb
{
    public static Command Create(Terminal terminal)
    {
        var baseOption = Flags.Text("--base", "REF", "The branch, tag or commit that the change would be merged into.");
        baseOption.Required = true;
        var command = new Command("diff", "Say what a change does to the cards' meaning, risky changes first.")
        {
            baseOption,
            Flags.Root(),
            Flags.Format("text", "markdown", "json"),
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        var repository = parsed.Repository(terminal);
        var baseReference = parsed.Given("--base")!;
        var now = terminal.Clock.GetUtcNow();

        var baseFiles = RevisionReader.ReadFilesAtMergeBase(repository, baseReference);
        var before = CatalogReader.Read(baseFiles, RepositoryHistory.Skipped, now);
        var after = CatalogReader.Read(repository.ListFiles(), RepositoryHistory.Skipped, now);
        var changes = CatalogDiff.Between(before, after);

        if (parsed.Format == "json")
        {
            var document = new { Base = baseReference, Changes = changes };
            terminal.Out.WriteLine(JsonSerializer.Serialize(document, JsonFormat.Indented));
        }
        else if (changes.Count == 0)
        {
            terminal.Out.WriteLine("No card changes in meaning.");
        }
        else
        {
            var printer = new ChangesPrinter(terminal, asMarkdown: parsed.Format == "markdown");
            printer.Print(changes);
        }

        var hasUnreadableCard = changes.Exists(change => change.Kind == ChangeKind.CardUnreadable);
        return hasUnreadableCard ? ExitCode.Refused : ExitCode.Success;
    }
}
