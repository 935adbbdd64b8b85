using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Platform.Http;
using MajorOps.RunCards.Server.Platform.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary>Sends one card file to the server, unless that would overwrite an edit made there.</summary>
internal sealed class CardPusher(ServerClient server, Terminal terminal, bool force, CancellationToken cancellation)
{
    /// <summary>Prints what happened, and returns whether the server now has the file's card.</summary>
    public async Task<bool> TryPush(CardFile file)
    {
        try
        {
            return await Push(file);
        }
        catch (ProblemException refused)
        {
            var errors = refused.Problem.Errors?.Select(error => $"{error.Pointer}: {error.Message}");
            foreach (var message in errors ?? [refused.Problem.Detail])
                terminal.Note($"{file.Path}: error: {message}");
            return false;
        }
    }

    // The file is the truth for what it says. An owner or parent that it leaves out stays as the server has it.
    private static CardInput ToBody(CardInput input, RunCard? current)
    {
        var keptParentId = input.Parent is null ? current?.ParentId : null;
        return input with
        {
            Status = input.Status ?? CardStatus.Active,
            OwnerTeam = input.OwnerTeam ?? current?.OwnerTeam,
            OwnerEmail = input.OwnerEmail ?? current?.OwnerEmail,
            ParentId = input.ParentId ?? keptParentId,
            Version = current?.Version,
            Source = SaveSource.Push,
        };
    }

    private async Task<bool> Push(CardFile file)
    {
        var current = await Find(file.Input, archived: false) ?? await Find(file.Input, archived: true);
        var body = ToBody(file.Input, current);
        if (current is null)
        {
            var created = await server.Call<RunCard>(HttpMethod.Post, "runcards", body, cancellation);
            PrintOutcome("created", created);
            return true;
        }

        var wasEditedOnServer = current.PushedVersion != current.Version;
        var conflicts = wasEditedOnServer && !force ? await ListDifferences(current, body) : [];
        if (conflicts.Count > 0)
        {
            PrintConflicts(file.Path, current, conflicts);
            return false;
        }

        var saved = await server.Call<RunCard>(HttpMethod.Put, $"runcards/{current.Id}", body, cancellation);
        PrintOutcome(saved.Version == current.Version ? "unchanged" : "updated", saved);
        return true;
    }

    private async Task<List<FieldChange>> ListDifferences(RunCard current, CardInput body)
    {
        var isSameTeam = NameKey.AreSame(body.OwnerTeam ?? "", current.OwnerTeam ?? "");
        var parentId = await FindParentId(body);
        var wanted = current with
        {
            Title = body.Title,
            Status = body.Status!.Value,
            OwnerTeam = isSameTeam ? current.OwnerTeam : body.OwnerTeam,
            OwnerEmail = body.OwnerEmail,
            ParentId = parentId,
            Content = body.Content,
        };
        return FieldChange.Between(current.State(), wanted.State());
    }

    // A parent that the server lacks is shown by its title.
    private async Task<string?> FindParentId(CardInput body)
    {
        if (body.Parent is not { } title)
            return body.ParentId;

        var parent = await Find(body with { Tier = 2, Title = title }, archived: false);
        return parent?.Id ?? title;
    }

    /// <summary>The newest card with the input's agency, tier and title.</summary>
    private async Task<RunCard?> Find(CardInput input, bool archived)
    {
        var status = archived ? "archived" : "";
        var agency = Uri.EscapeDataString(input.Agency ?? input.AgencyId!);
        var title = Uri.EscapeDataString(input.Title);
        var query =
            $"runcards?limit={PageRequest.MaxLimit}&status={status}&tier={input.Tier}&agency={agency}&q={title}";

        RunCard? newest = null;
        string? cursor = null;
        do
        {
            var page = await server.Get<Listing<RunCard>>($"{query}&cursor={cursor}", cancellation);
            newest = page.Items.LastOrDefault(card => NameKey.AreSame(card.Title, input.Title)) ?? newest;
            cursor = page.NextCursor;
        } while (cursor is not null);

        return newest;
    }

    private void PrintConflicts(string file, RunCard current, List<FieldChange> changes)
    {
        terminal.Out.WriteLine($"conflict   {current.Agency}: {current.Title} (- on the server, + in {file})");
        foreach (var change in changes)
        {
            terminal.Out.WriteLine($"  {change.Field}");
            PrintValue('-', Style.Red, change.From);
            PrintValue('+', Style.Green, change.To);
        }

        terminal.Note(
            $"{file}: error: the card was edited on the server since the last push. "
                + "Copy those edits into the file, or push with --force to overwrite them."
        );
    }

    private void PrintValue(char sign, Style style, JsonNode? value)
    {
        foreach (var line in FieldChange.Lines(value))
            terminal.Out.WriteLine(terminal.Paint(style, $"    {sign} {TextNormaliser.OneLine(line)}"));
    }

    private void PrintOutcome(string outcome, RunCard card) =>
        terminal.Out.WriteLine($"{outcome, -10} {card.Agency}: {card.Title} ({card.Id}, version {card.Version})");
}
