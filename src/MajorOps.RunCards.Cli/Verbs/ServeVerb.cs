using System.CommandLine;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Server.Platform.Storage;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class ServeVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "serve",
            "Host the site, the console and the API, and pick up card edits as they are saved."
        )
        {
            Flags.Root(),
            ServerFlags.Urls(),
            ServerFlags.Db(),
            ServerFlags.Config(),
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var repository = parsed.Repository(terminal);
        var urls = ServerFlags.CheckUrls(parsed.Given("--urls") ?? ServerFlags.DefaultUrl);
        var configuration = parsed.Configuration(terminal);

        await using var database = await parsed.OpenDatabase(terminal, repository);
        var options = new ServerOptions(repository, database, urls, configuration, terminal.Variable);
        await using var app = RunCardsServer.Create(options);
        var hasUsers = await HasUsers(database, cancellation);

        var runner = new ServerRunner(app, terminal);
        return await runner.Run(Welcome, cancellation);

        void Welcome(string url)
        {
            runner.Note($"The database is {database.Dialect.Location}");
            if (!hasUsers)
                runner.Note(HowToSignIn(parsed));
        }
    }

    private static Task<bool> HasUsers(Database database, CancellationToken cancellation) =>
        database.Read(db => new UserStore(db).Any(), cancellation);

    private static string HowToSignIn(ParseResult parsed)
    {
        var db = parsed.Given("--db") is null ? "" : " --db DB";
        return $"Nobody can sign in yet. Make a token with: runcards token create{db} --email YOU --role admin\n"
            + "To let anyone read the site, set RUNCARDS_Site__Public=true.";
    }
}
