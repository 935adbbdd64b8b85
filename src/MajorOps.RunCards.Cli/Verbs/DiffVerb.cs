using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Changes;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static partial class DiffVerb
{
    public static Command Create(Terminal terminal)
    {
        var reference = Flags.Text("--base", "REF", "The branch, tag or commit that the change would be merged into.");
        reference.Required = true;
        var command = new Command("diff", "Say what a change does to the cards' meaning, risky changes first.")
        {
            reference,
            Flags.Root(),
            Flags.Format("text", "markdown", "json"),
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        var (repository, reference, now) = (
            parsed.Repository(terminal),
            parsed.Given("--base")!,
            terminal.Clock.GetUtcNow()
        );
        var changes = CatalogDiff.Between(
            CatalogReader.Read(Revision.FilesAtBase(repository, reference), RepositoryHistory.NotAsked, now),
            CatalogReader.Read(repository.ListFiles(), RepositoryHistory.NotAsked, now)
        );

        if (parsed.Format == "json")
            terminal.Out.WriteLine(
                JsonSerializer.Serialize(new { Base = reference, Changes = changes }, JsonFormat.Indented)
            );
        else if (changes.Count == 0)
            terminal.Out.WriteLine("No card changes in meaning.");
        else
            Print(changes, parsed.Format == "markdown", terminal);
        return changes.Exists(change => change.Kind == ChangeKind.CardUnreadable) ? ExitCode.Refused : ExitCode.Success;
    }

    private static void Print(List<CardChange> changes, bool markdown, Terminal terminal)
    {
        foreach (var (index, group) in changes.GroupBy(change => change.Risky).Index())
        {
            var title = Prose.Count(
                group.Count(),
                group.Key ? "risky change"
                    : index > 0 ? "other change"
                    : "change"
            );
            terminal.Out.Write(index > 0 ? "\n" : "");
            terminal.Out.WriteLine(
                markdown ? $"### {title}\n" : terminal.Paint(group.Key ? Style.Red : Style.Bold, title)
            );
            foreach (var change in group)
                terminal.Out.WriteLine(
                    markdown
                        ? $"- **{Inert(change.Agency)}**: {Inert(change.Message)}"
                        : $"  {Words.OneLine(change.Agency)}: {change.Message}"
                );
        }
    }

    // The result is pasted into pull requests, where a card's text must not become markup or mention anyone.
    private static string Inert(string text) =>
        Mention().Replace(MarkdownSyntax().Replace(text, @"\$0").Replace("<", "&lt;"), "@\u200B");

    [GeneratedRegex(@"[\\`*_\[\]|~#$]|&(?=#?\w+;)")]
    private static partial Regex MarkdownSyntax();

    [GeneratedRegex(@"(?<!\w)@")]
    private static partial Regex Mention();
}
