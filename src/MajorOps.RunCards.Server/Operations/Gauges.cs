using MajorOps.RunCards.Server.Readiness;
using MajorOps.RunCards.Server.Storage;
using Prometheus;

namespace MajorOps.RunCards.Server.Operations;

/// <summary>Prometheus metrics. All but the requests and the process are read from the database, so every server gives the same.</summary>
internal sealed class Gauges
{
    private static readonly (string Name, string Help, string Sql)[] Stored =
    [
        (
            "batch_age_seconds",
            "Since the batch job last ended. Absent before its first run.",
            $"SELECT (@Now - last_run_at) / 1000.0 FROM schedules WHERE job = '{Batch.Job}'"
        ),
        (
            "outbox_depth",
            "Messages that are waiting to be sent.",
            "SELECT COUNT(*) FROM deliveries WHERE status = 'pending'"
        ),
        (
            "outbox_age_seconds",
            "How long the oldest of them has waited.",
            "SELECT (@Now - COALESCE(MIN(queued_at), @Now)) / 1000.0 FROM deliveries WHERE status = 'pending'"
        ),
        (
            "outbox_failed",
            "Messages of the last 30 days that were refused or given up.",
            "SELECT COUNT(*) FROM deliveries WHERE status = 'failed'"
        ),
        (
            "intake_depth",
            "Payloads that are stored but not yet read.",
            "SELECT (SELECT COUNT(*) FROM payloads) - (SELECT COUNT(*) FROM payload_results)"
        ),
        (
            "intake_lag_seconds",
            "How long the oldest of them has waited.",
            "SELECT (@Now - COALESCE(MIN(received_at), @Now)) / 1000.0 FROM payloads WHERE number IN (SELECT number FROM payloads EXCEPT SELECT number FROM payload_results)"
        ),
        (
            "incidents_open",
            "Incidents that are not resolved, without drills.",
            "SELECT COUNT(*) FROM incidents WHERE resolved_at IS NULL AND NOT is_drill"
        ),
        ("reviews_open", "Reviews that are not closed.", "SELECT COUNT(*) FROM reviews WHERE closed_at IS NULL"),
        (
            "monitors_down",
            "Monitors whose last check failed.",
            "SELECT COUNT(*) FROM monitors WHERE status = 'active' AND last_status = 'down'"
        ),
    ];

    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly Histogram _requests;

    public Gauges(Database database, Recall recall, ReadyCheck check)
    {
        var make = Metrics.WithCustomRegistry(_registry);
        _requests = make.CreateHistogram(
            "runcards_request_duration_seconds",
            "Requests to this server, without streams.",
            ["method", "route", "code"],
            new() { Buckets = [0.005, 0.025, 0.1, 0.5, 2.5, 10] }
        );
        var (up, gauges) = (
            make.CreateGauge("runcards_database_up", "1 when the database answers."),
            Array.ConvertAll(Stored, it =>
                make.CreateGauge($"runcards_{it.Name}", it.Help, new GaugeConfiguration { SuppressInitialValue = true })
            )
        );
        var ready = make.CreateGauge("runcards_ready", "1 when it also takes writes, as /readyz says.");
        DotNetStats.Register(_registry);
        _registry.AddBeforeCollectCallback(async cancellation =>
        {
            var values = await recall.Or<double?[]?>(() => database.Read(Read, cancellation)!, () => null);
            up.Set(values is null ? 0 : 1);
            ready.Set(await recall.Or(async () => await check.Fault() is null, () => false) ? 1 : 0);
            foreach (var (index, gauge) in gauges.Index())
            {
                if (values?[index] is { } value)
                    gauge.Set(value);
                else
                    gauge.Unpublish();
            }
        });
    }

    public void Count(string method, string route, int status, TimeSpan took) =>
        _requests
            .WithLabels(method, route, status.ToString(System.Globalization.CultureInfo.InvariantCulture))
            .Observe(took.TotalSeconds);

    public Task Write(HttpContext http)
    {
        http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return _registry.CollectAndExportAsTextAsync(http.Response.Body, http.RequestAborted);
    }

    private static async Task<double?[]> Read(Session db)
    {
        var values = new List<double?>();
        foreach (var (_, _, sql) in Stored)
            values.Add(await db.One<double?>(sql, new { db.Now }));
        return [.. values];
    }
}
