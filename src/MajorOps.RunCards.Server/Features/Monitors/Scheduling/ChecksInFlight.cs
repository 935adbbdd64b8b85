using System.Collections.Concurrent;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>This server's scheduled checks that are running, and the reports that are yet to be recorded.</summary>
internal sealed class ChecksInFlight
{
    private readonly ConcurrentDictionary<string, Task> _running = [];
    private readonly ConcurrentQueue<CheckReport> _reports = [];

    public int RunningCount => _running.Count;

    public bool HasReports => !_reports.IsEmpty;

    public bool IsRunning(string monitorId) => _running.ContainsKey(monitorId);

    public void Start(string monitorId, Func<Task<CheckReport>> check, CancellationToken cancellation)
    {
        _running[monitorId] = Task.Run(RunAndKeepReport, cancellation);

        async Task RunAndKeepReport()
        {
            var report = await check();
            _reports.Enqueue(report);
        }
    }

    public void RemoveEnded()
    {
        foreach (var ended in _running.Where(check => check.Value.IsCompleted))
            _running.TryRemove(ended);
    }

    public List<CheckReport> TakeReports()
    {
        var reports = new List<CheckReport>();
        while (_reports.TryDequeue(out var report))
            reports.Add(report);
        return reports;
    }

    public Task WhenAllEnded() => Task.WhenAll(_running.Values);
}
