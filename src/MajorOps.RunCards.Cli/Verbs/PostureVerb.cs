using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class PostureVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("posture", "Print the posture of every open incident, harshest first.")
        {
            ServerClient.Flag(
                required: false,
                $"The run card server. Default: RUNCARDS_SERVER, or {ServerFlags.DefaultUrl}. "
                    + "The token is read from RUNCARDS_TOKEN."
            ),
            new Option<bool>("--watch") { Description = "Keep printing each new line, until Ctrl+C." },
            Flags.Format("text", "json"),
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var url = parsed.Given("--server") ?? terminal.Variable("RUNCARDS_SERVER") ?? ServerFlags.DefaultUrl;
        using var server = new ServerClient(url, terminal);
        var asJson = parsed.Format == "json";

        if (parsed.GetValue<bool>("--watch"))
            await new PostureWatcher(server, terminal, asJson).Watch(cancellation);
        else if (asJson)
            await PrintJson(server, terminal, cancellation);
        else
            await PrintFeed(server, terminal, cancellation);
        return ExitCode.Success;
    }

    private static async Task PrintJson(ServerClient server, Terminal terminal, CancellationToken cancellation)
    {
        var board = await server.Get<Board>("posture", cancellation);
        terminal.Out.WriteLine(JsonSerializer.Serialize(board, JsonFormat.Indented));
    }

    private static async Task PrintFeed(ServerClient server, Terminal terminal, CancellationToken cancellation)
    {
        using var answer = await server.Open("posture", "text/plain", lastEventId: null, cancellation);
        var feed = await answer.Content.ReadAsStringAsync(cancellation);
        terminal.Out.Write(feed.Length == 0 ? "No incident is open.\n" : TextNormaliser.RemoveInvisible(feed));
    }
}
