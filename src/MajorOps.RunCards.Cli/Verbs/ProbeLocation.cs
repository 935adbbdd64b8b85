using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Monitors;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary>For <c>probe</c>: starts the checks that the server has started, and reports each result as it comes.</summary>
internal sealed class ProbeLocation(ServerClient server, Prober prober, Terminal terminal, string name, string? region)
{
    private const int MaxResultsPerRequest = 500;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly string _path = $"locations/{Uri.EscapeDataString(name)}";
    private readonly Dictionary<string, Task<RemoteResult>> _running = [];
    private readonly Dictionary<string, CheckStatus> _printedStatus = [];
    private readonly Lock _printLock = new();
    private long? _since;

    public async Task CheckOnce(CancellationToken cancellation)
    {
        await StartAssigned(cancellation);
        await Task.WhenAll(_running.Values);
        await ReportFinished(cancellation);
    }

    public async Task CheckUntilStopped(CancellationToken cancellation)
    {
        string? lastTrouble = null;
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                await StartAssigned(cancellation);
                await ReportFinished(cancellation);
                lastTrouble = null;
            }
            catch (ServerAwayException away)
            {
                if (away.Message != lastTrouble)
                    terminal.Note($"warning: {away.Message} Trying again.");
                lastTrouble = away.Message;
            }

            var delay = Task.Delay(PollInterval, terminal.Clock, cancellation);
            await delay.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task StartAssigned(CancellationToken cancellation)
    {
        var query = _since is null ? "" : $"?since={_since}";
        var assignments = await server.Get<Assignments>($"{_path}/assignments{query}", cancellation);
        if (_since is null)
        {
            var count = Prose.Count(assignments.Items.Count, "monitor");
            terminal.Note($"This location has {count}. Others join it with checkLocationsEnabled.");
        }

        _since = assignments.Since;
        var freeSlots = prober.Settings.Concurrency - _running.Count;
        var notRunning = assignments.Items.Where(assignment => !_running.ContainsKey(assignment.MonitorId));
        foreach (var assignment in notRunning.Take(freeSlots))
            _running[assignment.MonitorId] = Check(assignment, cancellation);
    }

    private async Task<RemoteResult> Check(Assignment assignment, CancellationToken cancellation)
    {
        var result = await prober.Run(assignment.Plan, cancellation);
        PrintIfChanged(assignment, result);
        return new RemoteResult(
            assignment.MonitorId,
            result.Status,
            result.ResponseTime,
            result.StatusCode,
            result.ErrorMessage
        );
    }

    private void PrintIfChanged(Assignment assignment, CheckResult result)
    {
        lock (_printLock)
        {
            if (_printedStatus.TryGetValue(assignment.MonitorId, out var printed) && printed == result.Status)
                return;

            _printedStatus[assignment.MonitorId] = result.Status;
            var time = Prose.Time(terminal.Clock.GetUtcNow());
            var target = assignment.Plan.Url ?? assignment.MonitorId;
            terminal.Out.WriteLine($"{time} {target} {result.Status}. {result.ErrorMessage}".Trim());
            terminal.Out.Flush();
        }
    }

    // A result that could not be sent is dropped, because it would soon be out of date.
    private async Task ReportFinished(CancellationToken cancellation)
    {
        var finished = _running.Values.Where(check => check.IsCompleted).ToList();
        var results = await Task.WhenAll(finished);
        foreach (var result in results)
            _running.Remove(result.MonitorId);

        foreach (var batch in results.Chunk(MaxResultsPerRequest))
            await server.Send(HttpMethod.Post, $"{_path}/results", new RemoteResults(batch, region), cancellation);
    }
}
