using System.Security.Cryptography;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Operations;

/// <summary>Whether the database takes writes, which only a write can show. Anyone may ask, so askers share one.</summary>
internal sealed partial class ReadyCheck(Database database, Recall recall, ILogger<ReadyCheck> log)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private (Task<string?> Fault, DateTimeOffset At)? _last;
    private volatile bool _isSuspect;

    /// <summary>A request has met a fault.</summary>
    public void NoteFault() => _isSuspect = true;

    public async Task<IResult> Answer() =>
        await Fault() is { } reason
            ? throw new ProblemException(new(StatusCodes.Status503ServiceUnavailable, reason))
            : Results.Text("ready");

    /// <summary>Why it takes no writes, if so. It throws if the database is away.</summary>
    public async Task<string?> Fault()
    {
        // The cheap question is asked each time.
        await recall.Now();
        Task<string?> fault;
        lock (_gate)
        {
            var now = database.Clock.GetUtcNow();
            if (
                _last is not { } last
                || (last.Fault.IsCompleted && (_isSuspect || now - last.At >= TimeSpan.FromSeconds(1)))
            )
                _last = (Task.Run(Try), now);
            fault = _last.Value.Fault;
        }
        return await fault;
    }

    private async Task<string?> Try()
    {
        try
        {
            // A full disk may still have room for a few bytes.
            var filler = RandomNumberGenerator.GetHexString(_isSuspect ? 200_000 : 8);
            using var late = new CancellationTokenSource(Patience);
            await database
                .Write(
                    db =>
                        db.Run(
                            "INSERT INTO write_probe (id, filler) VALUES (1, @filler) ON CONFLICT (id) DO UPDATE SET filler = excluded.filler",
                            new { filler }
                        ),
                    late.Token
                )
                .WaitAsync(late.Token);
            _isSuspect = false;
            return null;
        }
        catch (Exception e) when (e is OperationCanceledException || e.IsOutage())
        {
            _isSuspect = true;
            NotReady(e.Message);
            return DatabaseFault.Reason(e) ?? new DatabaseBusyException().Message;
        }
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "The database takes no writes. {Detail}")]
    private partial void NotReady(string detail);
}
