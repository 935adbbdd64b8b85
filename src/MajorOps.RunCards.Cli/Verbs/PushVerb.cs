using System.CommandLine;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal sealed class PushVerb(ServerClient server, Terminal terminal, bool force, CancellationToken cancellation)
{
    public static Command Create(Terminal terminal)
    {
        var force = new Option<bool>("--force")
        {
            Description = "Overwrite a card that was edited on the server since the last push.",
        };
        var command = new Command("push", "Create or update Tier 2 and 3 cards from YAML or JSON files.")
        {
            new Argument<string[]>("FILE") { Description = "One card in each file.", Arity = ArgumentArity.OneOrMore },
            ServerClient.Flag(required: true),
            force,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var server = new ServerClient(parsed.Given("--server")!, terminal);
                var (push, refused) = (new PushVerb(server, terminal, parsed.GetValue(force), cancellation), 0);
                foreach (var (file, input) in ReadAll(parsed.Many("FILE"), terminal))
                    refused += await push.TryPush(file, input) ? 0 : 1;
                return refused == 0 ? ExitCode.Success : ExitCode.Refused;
            }
        );
        return command;
    }

    // Nothing is sent unless every file is valid. Tier 2 goes first, because Tier 3 cards name it as their parent.
    private static List<(string File, CardInput Input)> ReadAll(string[] files, Terminal terminal)
    {
        var cards = new List<(string File, CardInput? Input)>();
        foreach (var file in files.DistinctBy(terminal.FullPath))
        {
            if (!File.Exists(terminal.FullPath(file)) || !CardInput.IsCardFile(file))
                throw new UsageException(
                    File.Exists(terminal.FullPath(file))
                        ? $"{file} is not a .yaml or .json file. Tier 1 cards change by pull request."
                        : $"There is no file {file}."
                );
            var findings = new FileFindings(file);
            cards.Add((file, CardInput.Read(SourceFile.FromDisk(file, terminal.FullPath(file)), findings)));
            foreach (var finding in Catalogs.Settings.Default.Apply(findings.All))
                terminal.Note(finding.ToString());
        }
        if (cards.Exists(card => card.Input is null))
            throw new RefusalException("Nothing was pushed. Fix the errors above.");
        if (
            cards
                .GroupBy(card =>
                    (card.Input!.Agency ?? card.Input.AgencyId, card.Input.Tier, CardStore.TitleKey(card.Input.Title))
                )
                .FirstOrDefault(same => same.Count() > 1) is
            { } twins
        )
            throw new RefusalException(
                $"{Prose.List(twins.Select(card => card.File), "and")} are the same card. Nothing was pushed."
            );
        return [.. cards.Select(card => (card.File, card.Input!)).OrderBy(card => card.Item2.Tier)];
    }

    private async Task<bool> TryPush(string file, CardInput input)
    {
        try
        {
            var current = await Find(input, "") ?? await Find(input, "archived");
            if (current is null)
                return Done(
                    "created",
                    await server.Call<RunCard>(HttpMethod.Post, "runcards", Body(input, null), cancellation)
                );

            if (
                !force
                && current.PushedVersion != current.Version
                && await Differences(current, input) is { Count: > 0 } changes
            )
            {
                ShowDifferences(file, current, changes);
                return false;
            }
            var saved = await server.Call<RunCard>(
                HttpMethod.Put,
                $"runcards/{current.Id}",
                Body(input, current),
                cancellation
            );
            return Done(saved.Version == current.Version ? "unchanged" : "updated", saved);
        }
        catch (ProblemException refused)
        {
            foreach (
                var message in refused.Problem.Errors?.Select(error => $"{error.Pointer}: {error.Message}")
                    ?? [refused.Problem.Detail]
            )
                terminal.Note($"{file}: error: {message}");
            return false;
        }
    }

    // The file is the truth for what it says. An owner or parent that it leaves out stays as the server has it.
    private static CardInput Body(CardInput input, RunCard? current) =>
        input with
        {
            Status = input.Status ?? CardStatus.Active,
            OwnerTeam = input.OwnerTeam ?? current?.OwnerTeam,
            OwnerEmail = input.OwnerEmail ?? current?.OwnerEmail,
            ParentId = input.ParentId ?? (input.Parent is null ? current?.ParentId : null),
            Version = current?.Version,
            Source = SaveSource.Push,
        };

    private async Task<List<FieldChange>> Differences(RunCard current, CardInput input)
    {
        var wanted = Body(input, current);
        var parentId = wanted.Parent is { } title
            ? (await Find(input with { Tier = 2, Title = title }, ""))?.Id ?? title
            : wanted.ParentId;
        var team =
            TeamStore.KeyOf(wanted.OwnerTeam ?? "") == TeamStore.KeyOf(current.OwnerTeam ?? "")
                ? current.OwnerTeam
                : wanted.OwnerTeam;
        return FieldChange.Between(
            current.State(),
            (
                current with
                {
                    Title = wanted.Title,
                    Status = wanted.Status!.Value,
                    OwnerTeam = team,
                    OwnerEmail = wanted.OwnerEmail,
                    ParentId = parentId,
                    Content = wanted.Content,
                }
            ).State()
        );
    }

    private async Task<RunCard?> Find(CardInput input, string status)
    {
        var query =
            $"runcards?limit={Paging.Most}&status={status}&tier={input.Tier}&agency={Uri.EscapeDataString(input.Agency ?? input.AgencyId!)}&q={Uri.EscapeDataString(input.Title)}";
        RunCard? newest = null;
        for (var cursor = ""; cursor is not null; )
        {
            var page = await server.Call<Listing<RunCard>>(
                HttpMethod.Get,
                $"{query}&cursor={cursor}",
                null,
                cancellation
            );
            newest = page.Items.LastOrDefault(card => CardStore.TitleKey(card.Title) == CardStore.TitleKey(input.Title))
                ?? newest;
            cursor = page.NextCursor;
        }
        return newest;
    }

    private void ShowDifferences(string file, RunCard current, List<FieldChange> changes)
    {
        terminal.Out.WriteLine($"conflict   {current.Agency}: {current.Title} (- on the server, + in {file})");
        foreach (var change in changes)
        {
            terminal.Out.WriteLine($"  {change.Field}");
            foreach (var (sign, style, value) in new[] { ('-', Style.Red, change.From), ('+', Style.Green, change.To) })
                FieldChange
                    .Lines(value)
                    .ForEach(line =>
                        terminal.Out.WriteLine(terminal.Paint(style, $"    {sign} {Words.OneLine(line)}"))
                    );
        }
        terminal.Note(
            $"{file}: error: the card was edited on the server since the last push. Copy those edits into the file, or push with --force to overwrite them."
        );
    }

    private bool Done(string what, RunCard card)
    {
        terminal.Out.WriteLine($"{what, -10} {card.Agency}: {card.Title} ({card.Id}, version {card.Version})");
        return true;
    }
}
