using System.CommandLine;
using MajorOps.RunCards.Server;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class ServeVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("serve", "Host the site, and pick up card edits as they are saved.") { Flags.Root(), ServerRunner.Urls() };
        command.SetAction((parsed, cancellation) =>
            ServerRunner.Run(new ServerOptions(parsed.Repository(terminal), parsed.Given("--urls") ?? ServerRunner.DefaultUrl, terminal.Clock), terminal, _ => { }, cancellation));
        return command;
    }
}
