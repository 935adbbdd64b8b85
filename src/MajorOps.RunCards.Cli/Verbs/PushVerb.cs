using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Platform.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary>A valid card, and the file that it was read from.</summary>
internal sealed record CardFile(string Path, CardInput Input);

internal static class PushVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("push", "Create or update Tier 2 and 3 cards from YAML or JSON files.")
        {
            new Argument<string[]>("FILE") { Description = "One card in each file.", Arity = ArgumentArity.OneOrMore },
            ServerClient.Flag(required: true),
            new Option<bool>("--force")
            {
                Description = "Overwrite a card that was edited on the server since the last push.",
            },
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        using var server = new ServerClient(parsed.Given("--server")!, terminal);
        var pusher = new CardPusher(server, terminal, parsed.GetValue<bool>("--force"), cancellation);
        var cards = ReadAll(parsed.Many("FILE"), terminal);
        EnsureDistinct(cards);

        // Tier 2 goes first, because Tier 3 cards name it as their parent.
        var exitCode = ExitCode.Success;
        foreach (var card in cards.OrderBy(card => card.Input.Tier))
        {
            if (!await pusher.TryPush(card))
                exitCode = ExitCode.Refused;
        }

        return exitCode;
    }

    // Nothing is sent unless every file is valid.
    private static List<CardFile> ReadAll(string[] files, Terminal terminal)
    {
        var cards = new List<CardFile>();
        var hasErrors = false;
        foreach (var file in files.DistinctBy(terminal.FullPath))
        {
            if (Read(file, terminal) is { } input)
                cards.Add(new CardFile(file, input));
            else
                hasErrors = true;
        }

        if (hasErrors)
            throw new UserFacingException("Nothing was pushed. Fix the errors above.");

        return cards;
    }

    private static CardInput? Read(string file, Terminal terminal)
    {
        var fullPath = terminal.FullPath(file);
        if (!File.Exists(fullPath))
            throw new UsageException($"There is no file {file}.");
        if (!CardInput.IsCardFile(file))
            throw new UsageException($"{file} is not a .yaml or .json file. Tier 1 cards change by pull request.");

        var findings = new FileFindings(file);
        var input = CardInput.Read(SourceFile.FromDisk(file, fullPath), findings);
        foreach (var finding in Settings.Default.ApplyRuleSeverities(findings.All))
            terminal.Note(finding.ToString());
        return input;
    }

    private static void EnsureDistinct(List<CardFile> cards)
    {
        var groups = cards.GroupBy(card => new
        {
            Agency = card.Input.Agency ?? card.Input.AgencyId,
            card.Input.Tier,
            Title = NameKey.For(card.Input.Title),
        });
        var duplicates = groups.FirstOrDefault(group => group.Count() > 1);
        if (duplicates is null)
            return;

        var files = Prose.List(duplicates.Select(card => card.Path), "and");
        throw new UserFacingException($"{files} are the same card. Nothing was pushed.");
    }
}
