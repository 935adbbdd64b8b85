using System.CommandLine;
using System.Net.ServerSentEvents;
using System.Text.Json;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal sealed class PostureVerb(ServerClient server, Terminal terminal, bool asJson)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(2);

    // The server sends a heartbeat every ten seconds.
    private static readonly TimeSpan SilenceMeansLost = TimeSpan.FromSeconds(25);

    private readonly Dictionary<string, string> _shown = [];
    private string? _lastEventId;

    public static Command Create(Terminal terminal)
    {
        var watch = new Option<bool>("--watch") { Description = "Keep printing each new line, until Ctrl+C." };
        var command = new Command("posture", "Print the posture of every open incident, harshest first.")
        {
            ServerClient.Flag(
                required: false,
                $"The run card server. Default: RUNCARDS_SERVER, or {ServerFlags.DefaultUrl}. The token is read from RUNCARDS_TOKEN."
            ),
            watch,
            Flags.Format("text", "json"),
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var server = new ServerClient(
                    parsed.Given("--server") ?? terminal.Variable("RUNCARDS_SERVER") ?? ServerFlags.DefaultUrl,
                    terminal
                );
                var verb = new PostureVerb(server, terminal, parsed.Format == "json");
                await (parsed.GetValue(watch) ? verb.Watch(cancellation) : verb.PrintOnce(cancellation));
                return ExitCode.Success;
            }
        );
        return command;
    }

    private async Task PrintOnce(CancellationToken cancellation)
    {
        if (asJson)
        {
            terminal.Out.WriteLine(
                JsonSerializer.Serialize(
                    await server.Call<Board>(HttpMethod.Get, "posture", null, cancellation),
                    JsonFormat.Indented
                )
            );
            return;
        }
        using var answer = await server.Open("posture", "text/plain", null, cancellation);
        var feed = await answer.Content.ReadAsStringAsync(cancellation);
        terminal.Out.Write(feed.Length == 0 ? "No incident is open.\n" : Words.Printable(feed));
    }

    // A server that is away from the start is an error. One that goes away is waited for.
    private async Task Watch(CancellationToken cancellation)
    {
        for (var (started, lost) = (false, false); !cancellation.IsCancellationRequested; lost = true)
        {
            try
            {
                using var answer = await server.Open(
                    "posture/stream?verbose=true",
                    "text/event-stream",
                    _lastEventId,
                    cancellation
                );
                terminal.Note(
                    started
                        ? "Connected again. Anything missed follows."
                        : "Watching. Times are UTC. Press Ctrl+C to stop."
                );
                (started, lost) = (true, false);
                await Follow(await answer.Content.ReadAsStreamAsync(cancellation), cancellation);
            }
            catch (Exception e)
                when (started
                    && e is ServerAwayException or IOException or HttpRequestException or OperationCanceledException
                )
            {
                // Reported below, once.
            }
            if (!lost && !cancellation.IsCancellationRequested)
                terminal.Note("Connection lost: the lines above may be out of date. Trying again...");
            await Task.Delay(RetryAfter, terminal.Clock, cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task Follow(Stream stream, CancellationToken cancellation)
    {
        using var silence = new CancellationTokenSource(SilenceMeansLost, terminal.Clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(silence.Token, cancellation);
        var parser = SseParser.Create(stream);
        await foreach (var sent in parser.EnumerateAsync(either.Token))
        {
            silence.CancelAfter(SilenceMeansLost);
            _lastEventId = parser.LastEventId is { Length: > 0 } id ? id : _lastEventId;
            if (sent.EventType == "heartbeat")
                continue;
            var item = JsonSerializer.Deserialize<PostureItem>(sent.Data, JsonFormat.Compact)!;

            // Most changes to an incident leave its line as it was.
            var isRepeat =
                sent.EventType == "incident.updated" && _shown.GetValueOrDefault(item.Key) == item.FeedLine();
            _shown[item.Key] = item.FeedLine();
            if (isRepeat && !asJson)
                continue;
            var style =
                item.ResolvedAt is not null ? Style.Green
                : item.Severity == IncidentSeverity.Critical ? Style.Red
                : Style.Bold;
            terminal.Out.WriteLine(asJson ? sent.Data : terminal.Paint(style, Words.OneLine(item.FeedLine())));
            terminal.Out.Flush();
        }
    }
}
