using System.Net.ServerSentEvents;
using System.Text.Json;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary>Prints each new posture line for <c>posture --watch</c>, and catches up after a lost connection.</summary>
internal sealed class PostureWatcher(ServerClient server, Terminal terminal, bool asJson)
{
    private const string StreamPath = "posture/stream?verbose=true";

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(2);

    // The server sends a heartbeat every ten seconds.
    private static readonly TimeSpan SilenceTimeout = TimeSpan.FromSeconds(25);

    private readonly Dictionary<string, string> _lastLineByIncident = [];
    private string? _lastEventId;

    /// <summary>A server that is away from the start is an error. One that goes away is waited for.</summary>
    public async Task Watch(CancellationToken cancellation)
    {
        var hasConnected = false;
        while (!cancellation.IsCancellationRequested)
        {
            var isNewLoss = false;
            try
            {
                using var answer = await server.Open(StreamPath, "text/event-stream", _lastEventId, cancellation);
                terminal.Note(
                    hasConnected
                        ? "Connected again. Anything missed follows."
                        : "Watching. Times are UTC. Press Ctrl+C to stop."
                );
                hasConnected = true;
                isNewLoss = true;
                await Follow(answer, cancellation);
            }
            catch (Exception failure) when (hasConnected && IsLostConnection(failure))
            {
                // Reported below, once.
            }

            if (isNewLoss && !cancellation.IsCancellationRequested)
                terminal.Note("Connection lost: the lines above may be out of date. Trying again...");

            var delay = Task.Delay(RetryDelay, terminal.Clock, cancellation);
            await delay.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static bool IsLostConnection(Exception failure) =>
        failure is ServerAwayException or IOException or HttpRequestException or OperationCanceledException;

    private static Style StyleOf(PostureItem item)
    {
        if (item.ResolvedAt is not null)
            return Style.Green;

        return item.Severity == IncidentSeverity.Critical ? Style.Red : Style.Bold;
    }

    private async Task Follow(HttpResponseMessage answer, CancellationToken cancellation)
    {
        var stream = await answer.Content.ReadAsStreamAsync(cancellation);
        using var silence = new CancellationTokenSource(SilenceTimeout, terminal.Clock);
        using var silenceOrStop = CancellationTokenSource.CreateLinkedTokenSource(silence.Token, cancellation);

        var parser = SseParser.Create(stream);
        await foreach (var sent in parser.EnumerateAsync(silenceOrStop.Token))
        {
            silence.CancelAfter(SilenceTimeout);
            if (!string.IsNullOrEmpty(parser.LastEventId))
                _lastEventId = parser.LastEventId;
            if (sent.EventType != "heartbeat")
                Print(sent);
        }
    }

    private void Print(SseItem<string> sent)
    {
        var item = JsonSerializer.Deserialize<PostureItem>(sent.Data, JsonFormat.Compact)!;
        var line = item.FeedLine();

        // Most changes to an incident leave its line as it was.
        var isRepeat = sent.EventType == "incident.updated" && _lastLineByIncident.GetValueOrDefault(item.Key) == line;
        _lastLineByIncident[item.Key] = line;
        if (isRepeat && !asJson)
            return;

        terminal.Out.WriteLine(asJson ? sent.Data : terminal.Paint(StyleOf(item), TextNormaliser.OneLine(line)));
        terminal.Out.Flush();
    }
}
