using System.Globalization;
using Prometheus;

namespace MajorOps.RunCards.Server.Platform.Operations;

/// <summary>
/// Prometheus metrics. All but the requests and the process are read from the database, so every server gives the same.
/// </summary>
internal sealed class ServerMetrics
{
    private static readonly double[] DurationBuckets = [0.005, 0.025, 0.1, 0.5, 2.5, 10];

    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly Dictionary<StoredGauge, Gauge> _storedGauges = [];
    private readonly Database _database;
    private readonly ReadCache _cache;
    private readonly DatabaseWriteCheck _writeCheck;
    private readonly Histogram _requests;
    private readonly Gauge _databaseUp;
    private readonly Gauge _ready;

    public ServerMetrics(
        Database database,
        ReadCache cache,
        DatabaseWriteCheck writeCheck,
        IEnumerable<StoredGauge> storedGauges
    )
    {
        _database = database;
        _cache = cache;
        _writeCheck = writeCheck;

        var factory = Metrics.WithCustomRegistry(_registry);
        _requests = factory.CreateHistogram(
            "runcards_request_duration_seconds",
            "Requests to this server, without streams.",
            ["method", "route", "code"],
            new HistogramConfiguration { Buckets = DurationBuckets }
        );
        _databaseUp = factory.CreateGauge("runcards_database_up", "1 when the database answers.");
        foreach (var stored in storedGauges)
        {
            var absentUntilRead = new GaugeConfiguration { SuppressInitialValue = true };
            _storedGauges[stored] = factory.CreateGauge($"runcards_{stored.Name}", stored.Help, absentUntilRead);
        }

        _ready = factory.CreateGauge("runcards_ready", "1 when it also takes writes, as /readyz says.");
        DotNetStats.Register(_registry);
        _registry.AddBeforeCollectCallback(Refresh);
    }

    public void CountRequest(string method, string route, int status, TimeSpan duration)
    {
        var code = status.ToString(CultureInfo.InvariantCulture);
        _requests.WithLabels(method, route, code).Observe(duration.TotalSeconds);
    }

    public Task Export(Stream destination, CancellationToken cancellation) =>
        _registry.CollectAndExportAsTextAsync(destination, cancellation);

    private async Task Refresh(CancellationToken cancellation)
    {
        var values = await _cache.OrFallback(() => _database.Read(ReadStoredGauges, cancellation), () => null);
        _databaseUp.Set(values is null ? 0 : 1);

        var isReady = await _cache.OrFallback(TakesWrites, () => false);
        _ready.Set(isReady ? 1 : 0);

        foreach (var (stored, gauge) in _storedGauges)
        {
            if (values?[stored] is { } value)
                gauge.Set(value);
            else
                gauge.Unpublish();
        }
    }

    private async Task<bool> TakesWrites()
    {
        var fault = await _writeCheck.FindFault();
        return fault is null;
    }

    private async Task<Dictionary<StoredGauge, double?>?> ReadStoredGauges(Session db)
    {
        var values = new Dictionary<StoredGauge, double?>();
        foreach (var stored in _storedGauges.Keys)
            values[stored] = await db.One<double?>(stored.Sql, new { db.Now });
        return values;
    }
}
