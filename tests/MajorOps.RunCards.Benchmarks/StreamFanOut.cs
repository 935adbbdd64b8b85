using System.Diagnostics;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Measures how long a new posture takes to reach a thousand event streams.</summary>
internal static class StreamFanOut
{
    private const int StreamCount = 1000;
    private const int Rounds = 5;

    private static readonly TimeSpan PauseBeforePosting = TimeSpan.FromSeconds(1);

    /// <summary>The server must have a live incident INC-1, whose posture has one team.</summary>
    public static async Task Measure(RunningServer server, Targets targets)
    {
        var connections = Enumerable.Range(0, StreamCount).Select(_ => OpenStream(server));
        var readers = await Task.WhenAll(connections);

        var slowest = 0.0;
        for (var round = 1; round <= Rounds; round++)
        {
            // One more team each round makes a line that no stream has had yet.
            var milliseconds = await TimePosture(server, readers, line: $"T{round + 1}C(L)R(P)");
            slowest = Math.Max(slowest, milliseconds);
        }

        foreach (var reader in readers)
            reader.Dispose();

        var label = $"until the last of {StreamCount:N0} streams had a new posture, worst of {Rounds}";
        targets.Under(label, slowest, target: 1000, "ms");
    }

    private static async Task<StreamReader> OpenStream(RunningServer server)
    {
        var stream = await server.Api.GetStreamAsync("posture/stream");
        return new StreamReader(stream);
    }

    private static async Task<double> TimePosture(RunningServer server, StreamReader[] readers, string line)
    {
        var allReceived = Task.WhenAll(readers.Select(reader => ReadUntil(reader, line)));
        await Task.Delay(PauseBeforePosting);

        var clock = Stopwatch.StartNew();
        await server.Post("incidents/INC-1/posture", new { line });
        await allReceived;
        return clock.Elapsed.TotalMilliseconds;
    }

    private static async Task ReadUntil(StreamReader reader, string text)
    {
        while (true)
        {
            var line = await reader.ReadLineAsync();
            if (line!.Contains(text, StringComparison.Ordinal))
                return;
        }
    }
}
