using System.Security.Cryptography;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace MajorOps.RunCards.Server.Platform.Operations;

/// <summary>Whether the database takes writes, which only a write can show. Anyone may ask, so askers share one.</summary>
internal sealed partial class DatabaseWriteCheck(Database database, ReadCache cache, ILogger<DatabaseWriteCheck> log)
    : IHealthCheck
{
    private const int UsualBytes = 8;

    // A full disk may still have room for a few bytes.
    private const int BytesAfterFault = 200_000;

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ResultLifetime = TimeSpan.FromSeconds(1);

    private readonly Lock _attemptLock = new();
    private Task<string?>? _attempt;
    private DateTimeOffset _attemptedAt;
    private volatile bool _hadFault;

    /// <summary>A request has met a fault, so the last result no longer holds.</summary>
    public void ReportFault() => _hadFault = true;

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        var fault = await FindFault();
        return fault is null ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy(fault);
    }

    /// <summary>Why it takes no writes, if so. It throws if the database is away.</summary>
    public async Task<string?> FindFault()
    {
        // The cheap question is asked each time.
        await cache.Current();
        return await CurrentAttempt();
    }

    private Task<string?> CurrentAttempt()
    {
        lock (_attemptLock)
        {
            var now = database.Clock.GetUtcNow();
            var isOutdated = _hadFault || now - _attemptedAt >= ResultLifetime;
            if (_attempt is null || (_attempt.IsCompleted && isOutdated))
            {
                _attempt = Task.Run(TryWrite);
                _attemptedAt = now;
            }

            return _attempt;
        }
    }

    private async Task<string?> TryWrite()
    {
        try
        {
            using var timeout = new CancellationTokenSource(Timeout);
            await database.Write(WriteFiller, timeout.Token).WaitAsync(timeout.Token);
            _hadFault = false;
            return null;
        }
        catch (Exception failure) when (failure is OperationCanceledException || failure.IsOutage())
        {
            _hadFault = true;
            LogNotReady(failure.Message);
            return DatabaseFault.Reason(failure) ?? DatabaseFault.Busy;
        }
    }

    private Task<int> WriteFiller(Session db) =>
        db.Run(
            """
            INSERT INTO write_probe (id, filler)
            VALUES (1, @filler)
            ON CONFLICT (id) DO UPDATE SET filler = excluded.filler
            """,
            new { filler = RandomNumberGenerator.GetHexString(_hadFault ? BytesAfterFault : UsualBytes) }
        );

    [LoggerMessage(Level = LogLevel.Warning, Message = "The database takes no writes. {Detail}")]
    private partial void LogNotReady(string detail);
}
