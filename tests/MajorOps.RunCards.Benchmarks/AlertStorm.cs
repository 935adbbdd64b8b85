using System.Diagnostics;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Alertmanager payloads as fast as wrk can send them, each with a new alert, in 20 groups.</summary>
internal sealed class AlertStorm(RunningServer server, string root)
{
    private const int PayloadsPerRun = 10_000;
    private const int GroupCount = 20;
    private const int Runs = 5;
    private const int HealthzSeconds = 5;
    private const int MaxSecondsPerRun = 8;
    private const string SourceToken = "storm-token";
    private const string ScriptFile = "storm.lua";

    private static readonly TimeSpan PauseBetweenReads = TimeSpan.FromMilliseconds(25);

    private readonly List<double> _runSeconds = [];
    private readonly List<double> _postureMilliseconds = [];

    public static async Task Measure(BenchmarkContext context)
    {
        var root = context.CreateRepository("storm", agencyCount: 100);
        var sourcesFolder = Directory.CreateDirectory(Path.Join(root, "runcards/sources")).FullName;
        File.WriteAllText(Path.Join(sourcesFolder, "am.yaml"), "type: alertmanager\ntoken: ${env:TOKEN}\n");

        var variables = new Dictionary<string, string> { ["TOKEN"] = SourceToken };
        using var server = await RunningServer.Start(context.ToolPath, root, variables);

        // The first measurement only warms the server up.
        server.MeasureRate("/healthz", HealthzSeconds);
        var healthzRate = server.MeasureRate("/healthz", HealthzSeconds);

        var storm = new AlertStorm(server, root);
        for (var run = 1; run <= Runs; run++)
            await storm.Run(run);

        await storm.Report(healthzRate, context.Targets);
    }

    private async Task Run(int run)
    {
        File.WriteAllText(Path.Join(root, ScriptFile), WrkScripts.PostAlerts(run, GroupCount, PayloadsPerRun));
        var processedBefore = await GetLastProcessedNumber();

        var clock = Stopwatch.StartNew();
        var sending = Task.Factory.StartNew(SendPayloads, TaskCreationOptions.LongRunning);
        while (true)
        {
            var processed = await GetLastProcessedNumber();
            if (processed >= processedBefore + PayloadsPerRun || sending.IsCompleted)
                break;

            await TimePostureRead();
            await Task.Delay(PauseBetweenReads);
        }
        _runSeconds.Add(clock.Elapsed.TotalSeconds);
        await sending;
    }

    private void SendPayloads() =>
        server.MeasureRate($"/api/v1/intake/am?token={SourceToken}", MaxSecondsPerRun, ScriptFile);

    private async Task TimePostureRead()
    {
        var start = Stopwatch.GetTimestamp();
        await server.Get("posture");
        _postureMilliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    private async Task<int> GetLastProcessedNumber()
    {
        var page = await server.Get("payloads?status=processed&limit=1");
        var payloads = page["items"]!.AsArray();
        return payloads.Count == 0 ? 0 : (int)payloads[0]!["number"]!;
    }

    private async Task Report(double healthzRate, Targets targets)
    {
        var times = string.Join(", ", _runSeconds.Select(seconds => $"{seconds:0.00}"));
        Console.WriteLine(
            $"\n{Runs} storms of {PayloadsPerRun:N0} payloads, stored and processed in {times} s; "
                + $"/healthz answers {healthzRate:N0} a second"
        );
        Console.WriteLine(
            $"  meanwhile the posture answered {_postureMilliseconds.Count} times, "
                + $"the slowest in {_postureMilliseconds.Max():0} ms"
        );

        var rate = PayloadsPerRun / _runSeconds.Median();
        targets.AtLeast("median rate as a share of /healthz", rate / healthzRate, target: 0.1);
        targets.Under("peak memory", server.PeakMegabytes, target: 500, "MB");

        var groupedAlertCount = await server.ListAll("alerts").CountAsync(alert => alert["incidentId"] is not null);
        targets.AtLeast("alerts in an incident", groupedAlertCount, target: Runs * PayloadsPerRun);

        var incidentCount = await server.ListAll("incidents").CountAsync();
        targets.AtMost("incidents", incidentCount, target: Runs * GroupCount);
    }
}
