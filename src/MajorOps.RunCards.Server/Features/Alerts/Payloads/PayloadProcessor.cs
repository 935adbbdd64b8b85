using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>
/// Reads each source's stored payloads in order. What they do is committed with the source's place among them,
/// so each takes effect exactly once, whichever server reads it and whatever crashes.
/// </summary>
internal sealed partial class PayloadProcessor(
    TransactionRunner<PayloadQueue> queue,
    TransactionRunner<PayloadApplier> applier,
    PayloadParser parser,
    RepositoryFiles files,
    TimeProvider clock,
    ChangeNotifier notifier,
    ILogger<PayloadProcessor> log
) : KeyedWorkers(clock, notifier, log)
{
    private const int MinPayloadsInStorm = 16;

    private static readonly TimeSpan PauseInStorm = TimeSpan.FromMilliseconds(100);

    protected override Task<List<string>> ListKeysWithWork(CancellationToken cancellation) =>
        queue.Read(service => service.ListSourcesWithWork(), cancellation);

    protected override async Task Work(string key, CancellationToken stopping)
    {
        while (files.Integrations.FindSource(key) is { Problem: null } source)
        {
            var waiting = await queue.Read(service => service.ListNext(key), stopping);
            if (waiting.Payloads.Count == 0)
                return;

            var readings = await parser.ParseSome(source, waiting.Payloads, stopping);
            await Commit(source, waiting.Place, readings, stopping);

            // Each commit holds up the intake and adds to each incident's timeline,
            // so in a storm they are made larger and fewer.
            var isStorm = readings.Count >= MinPayloadsInStorm;
            var hasCaughtUp =
                readings.Count == waiting.Payloads.Count && readings.Count < PayloadQueue.MaxPayloadsAtOnce;
            if (isStorm && hasCaughtUp)
                await Task.Delay(PauseInStorm, stopping);
        }
    }

    private static bool HasEffect(PayloadReading reading) =>
        reading.Parsed.Error is null || reading.Parsed.Alerts.Count > 0;

    private async Task Commit(Source source, long place, List<PayloadReading> readings, CancellationToken stopping)
    {
        try
        {
            await applier.Write(service => service.ApplyNext(source, place, readings), stopping);
        }
        catch (Exception e) when (!e.IsOutage() && !stopping.IsCancellationRequested && readings.Exists(HasEffect))
        {
            if (readings is [var only])
                await CommitAsFailed(source, place, only, e, stopping);
            else
                await CommitSingly(source, place, readings, stopping);
        }
    }

    // One payload must not stop those behind it, so they are taken singly to find it.
    private async Task CommitSingly(
        Source source,
        long place,
        List<PayloadReading> readings,
        CancellationToken stopping
    )
    {
        foreach (var reading in readings)
        {
            await Commit(source, place, [reading], stopping);
            place = reading.Payload.Number;
        }
    }

    private Task CommitAsFailed(
        Source source,
        long place,
        PayloadReading reading,
        Exception failure,
        CancellationToken stopping
    )
    {
        var error = failure.Message;
        if (failure is not UserFacingException)
        {
            LogFailure(Log, failure, reading.Payload.Id);
            error = "It could not be applied. The server's log has the cause.";
        }

        var failed = reading with
        {
            Parsed = new ParsedPayload { Log = reading.Parsed.Log, Error = error },
        };
        return Commit(source, place, [failed], stopping);
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "Payload {Payload} could not be applied.")]
    private static partial void LogFailure(ILogger log, Exception exception, string payload);
}
