using System.CommandLine;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.DependencyInjection;

namespace MajorOps.RunCards.Cli.Verbs;

internal sealed class TokenRevokeVerb(UserStore users, TokenStore tokenStore, TokenService tokens)
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("revoke", "Revoke a token at once, with the sessions and tokens made with it.")
        {
            new Argument<string>("ID")
            {
                Description = "Its id from 'token list', or the token itself.",
                Arity = ArgumentArity.ZeroOrOne,
            },
            ServerFlags.Db(),
            Flags.Text("--email", "EMAIL", "Revoke all of this user's tokens instead."),
        };
        command.SetAction((parsed, _) => Run(parsed, terminal));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal)
    {
        var id = parsed.Given("ID");
        var email = parsed.Given("--email");
        var hasExactlyOne = (id is null) != (email is null);
        if (!hasExactlyOne)
            throw new UsageException("Give a token's id, or --email. See 'runcards token revoke --help'.");

        await using var database = await parsed.OpenDatabase(terminal, mustExist: true);
        await using var server = new OfflineServer(database, addOwn: services => services.AddScoped<TokenRevokeVerb>());
        var report = await server
            .Transactions<TokenRevokeVerb>()
            .Write(verb => email is null ? verb.RevokeOne(id!) : verb.RevokeAllOf(email));

        terminal.Out.WriteLine(report);
        return ExitCode.Success;
    }

    private async Task<string> RevokeOne(string idOrSecret)
    {
        var token = await tokenStore.FindApiToken(idOrSecret);
        if (token is null)
            throw new UsageException("There is no such token. 'runcards token list' shows their ids.");

        await tokens.RevokeById(token.Id, actor: null);
        return $"Revoked {token.Id} of {token.Email}.";
    }

    private async Task<string> RevokeAllOf(string email)
    {
        var user = await users.Find(email) ?? throw new UsageException($"There is no user {Prose.Quote(email)}.");
        await tokens.RevokeAllOf(user.Email, actor: null);
        return $"Revoked every token of {email}.";
    }
}
