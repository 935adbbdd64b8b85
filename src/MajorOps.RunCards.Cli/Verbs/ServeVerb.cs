using System.CommandLine;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Access;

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
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var (repository, urls, configuration) = (
                    parsed.Repository(terminal),
                    ServerRunner.CheckUrls(parsed.Given("--urls") ?? ServerFlags.DefaultUrl),
                    parsed.Configuration(terminal)
                );
                await using var database = await parsed.OpenDatabase(terminal, repository);
                await using var app = RunCardsServer.Create(
                    new(repository, database, urls, configuration, terminal.Variable)
                );
                var hasUsers = await database.Read(db => db.HasUsers(), cancellation);
                return await ServerRunner.Run(
                    app,
                    terminal,
                    _ =>
                    {
                        ServerRunner.Say(app, terminal, $"The database is {database.Dialect.Place}");
                        if (!hasUsers)
                            ServerRunner.Say(
                                app,
                                terminal,
                                $"Nobody can sign in yet. Make a token with: runcards token create{(parsed.Given("--db") is null ? "" : " --db DB")} --email YOU --role admin\nTo let anyone read the site, set RUNCARDS_Site__Public=true."
                            );
                    },
                    cancellation
                );
            }
        );
        return command;
    }
}
