using System.Diagnostics;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Runs the batch job at two sizes, while another client reads and writes.</summary>
internal sealed class BatchScale(RunningServer server, int agencyCount)
{
    private const int Runs = 7;

    private static readonly TimeSpan PauseBetweenRequests = TimeSpan.FromMilliseconds(10);

    private readonly List<double> _requestMilliseconds = [];

    public static async Task Measure(BenchmarkContext context)
    {
        var small = await MeasureSize(context, agencyCount: 100);
        var large = await MeasureSize(context, agencyCount: 1000);

        var targets = context.Targets;
        targets.AtMost("time on ten times the data", large.MedianSeconds / small.MedianSeconds, target: 12, "times");
        targets.AtMost("reads on ten times the data", (double)large.Reads / small.Reads, target: 1, "times");
        targets.AtLeast("requests answered during the large runs", large.RequestCount, target: Runs, "requests");
    }

    private static async Task<SizeResult> MeasureSize(BenchmarkContext context, int agencyCount)
    {
        var root = context.CreateRepository($"batch-{agencyCount}", agencyCount);
        using var server = await RunningServer.Start(context.ToolPath, root);
        await new BatchData(server).Fill(agencyCount);
        var result = await new BatchScale(server, agencyCount).TimeRuns();

        var cardCount = BatchData.CardsPerAgency * agencyCount;
        Console.WriteLine($"\nBatch on {agencyCount:N0} agencies, {cardCount:N0} cards and {cardCount:N0} incidents");
        Console.WriteLine(
            $"  median {result.MedianSeconds:0.000} s of {Runs}, {result.Reads} reads; "
                + $"meanwhile {result.RequestCount} requests answered, "
                + $"the slowest in {result.SlowestRequestMilliseconds:0} ms"
        );
        return result;
    }

    private async Task<SizeResult> TimeRuns()
    {
        // The first run only warms the server up.
        await server.WaitForHostedSite();
        await RunBatch();

        var runs = new List<BatchRun>();
        for (var run = 0; run < Runs; run++)
        {
            await server.WaitForHostedSite();
            var batch = RunBatch();
            await SendRequestsDuring(batch);
            var finished = await batch;
            runs.Add(finished);
        }

        return new SizeResult(
            MedianSeconds: runs.Select(run => run.Seconds).Median(),
            Reads: runs[^1].Reads,
            RequestCount: _requestMilliseconds.Count,
            SlowestRequestMilliseconds: _requestMilliseconds.Max()
        );
    }

    private async Task<BatchRun> RunBatch()
    {
        var clock = Stopwatch.StartNew();
        var report = await server.Post("batch", new { });
        var seconds = clock.Elapsed.TotalSeconds;

        if ((int)report["agencies"]! != agencyCount)
            throw new InvalidOperationException($"Not every agency was scored: {report}");

        return new BatchRun(seconds, (int)report["reads"]!);
    }

    // Reads and writes take turns.
    private async Task SendRequestsDuring(Task batch)
    {
        for (var turn = 0; !batch.IsCompleted; turn++)
        {
            var start = Stopwatch.GetTimestamp();
            if (turn % 2 == 0)
                await server.Get("posture");
            else
                await server.Post("tokens", new { });

            _requestMilliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            await Task.Delay(PauseBetweenRequests);
        }
    }

    private sealed record BatchRun(double Seconds, int Reads);

    private sealed record SizeResult(
        double MedianSeconds,
        int Reads,
        int RequestCount,
        double SlowestRequestMilliseconds
    );
}
