using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Server.Platform.Http;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class TokenListVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("list", "List tokens, without their secrets.")
        {
            ServerFlags.Db(),
            Flags.Text("--email", "EMAIL", "Only this user's."),
            Flags.Format("text", "json"),
        };
        command.SetAction((parsed, _) => Run(parsed, terminal));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal)
    {
        await using var database = await parsed.OpenDatabase(terminal, mustExist: true);
        await using var server = new OfflineServer(database);
        var email = parsed.Given("--email");
        var tokens = await server.Transactions<TokenStore>().Read(store => ListAll(store, email));

        if (parsed.Format == "json")
            terminal.Out.WriteLine(JsonSerializer.Serialize(new { Tokens = tokens }, JsonFormat.Indented));
        else
            PrintLines(tokens, terminal);
        return ExitCode.Success;
    }

    private static async Task<List<Token>> ListAll(TokenStore store, string? email)
    {
        var tokens = new List<Token>();
        string? cursor = null;
        do
        {
            var page = await store.ListApiTokens(email, PageRequest.From(cursor, PageRequest.MaxLimit));
            tokens.AddRange(page.Items);
            cursor = page.NextCursor;
        } while (cursor is not null);

        return tokens;
    }

    private static void PrintLines(List<Token> tokens, Terminal terminal)
    {
        if (tokens.Count == 0)
            terminal.Note("There are no tokens.");

        foreach (var token in tokens)
        {
            var state = token.StateAt(terminal.Clock.GetUtcNow());
            var expiry = token.ExpiresAt is { } until ? $"until {Prose.DateAndTime(until)}" : null;
            terminal.Out.WriteLine($"{token.Id}  {state, -7}  {Prose.JoinWithDots(token.Email, token.Name, expiry)}");
        }
    }
}
