using System.Diagnostics;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Integrations.Sources.Scripts;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>
/// Reads each source's stored payloads in order. What they do is committed with the source's place among them,
/// so each takes effect exactly once, whichever server reads it and whatever crashes.
/// </summary>
internal sealed partial class PayloadReader(
    Database database,
    AgencySync sync,
    ScriptHosts hosts,
    EventBell bell,
    ILogger<PayloadReader> log
) : Workers(database.Clock, bell, log)
{
    private const int MostAtOnce = 1024;
    private const int Storm = 16;

    // Slow scripts must not keep the first results waiting.
    private static readonly TimeSpan LongestReading = TimeSpan.FromMilliseconds(200);

    /// <summary>What a payload says now, with no effect. <paramref name="rule"/> stands in for the source's mapping or script.</summary>
    public Task<News> Read(Source source, StoredPayload payload, string? rule, CancellationToken cancellation) =>
        source.Read(payload.Request(), new(hosts, key => Stored(source, key, cancellation), rule), cancellation);

    protected override Task<List<string>> WithWork(CancellationToken cancellation) =>
        database.Read(
            async db =>
            {
                var waiting = new List<string>();
                foreach (var source in sync.Integrations.Sources.Where(source => source.Problem is null))
                    waiting.AddRange(await db.HasWaiting(source.Name) ? [source.Name] : []);
                return waiting;
            },
            cancellation
        );

    protected override async Task Work(string name, CancellationToken stopping)
    {
        while (sync.Integrations.SourceNamed(name) is { Problem: null } source)
        {
            var (place, payloads) = await database.Read(
                async db => await db.PlaceOf(name) is var at ? (at, await db.Waiting(name, at, MostAtOnce)) : default,
                stopping
            );
            if (payloads.Count == 0)
                return;
            var (read, seen, started) = (
                new List<(StoredPayload Payload, News News)>(),
                new Dictionary<string, Alert>(),
                Stopwatch.GetTimestamp()
            );
            var around = new Surroundings(hosts, key =>
                seen.TryGetValue(key, out var alert) ? Task.FromResult<Alert?>(alert) : Stored(source, key, stopping)
            );
            foreach (
                var payload in payloads.TakeWhile(_ =>
                    read.Count == 0 || Stopwatch.GetElapsedTime(started) < LongestReading
                )
            )
            {
                read.Add(
                    (
                        payload,
                        payload.Mode == SourceMode.Maintenance
                            ? News.Nothing("The source was in maintenance, so this was only kept.")
                            : await source.Read(payload.Request(), around, stopping)
                    )
                );
                foreach (var alert in read[^1].News.Alerts)
                    seen[alert.Key] = alert;
            }
            await Commit(source, place, read, stopping);

            // Each commit takes the intake's turn and adds to each incident's timeline, so in a storm they are made larger and fewer.
            if (read.Count is >= Storm and < MostAtOnce && read.Count == payloads.Count)
                await Task.Delay(100, stopping);
        }
    }

    private async Task<Alert?> Stored(Source source, string key, CancellationToken cancellation) =>
        (await database.Read(db => db.AlertsByKey(source.Name, [key]), cancellation)).GetValueOrDefault(key)?.AsSent();

    private async Task Commit(
        Source source,
        long place,
        List<(StoredPayload Payload, News News)> read,
        CancellationToken stopping
    )
    {
        try
        {
            await database.Write(db => Apply(db, source, place, read), stopping);
        }
        catch (Exception e)
            when (!e.IsOutage()
                && !stopping.IsCancellationRequested
                && read.Exists(it => it.News.Error is null || it.News.Alerts.Count > 0)
            )
        {
            // One payload must not stop those behind it, so they are taken singly to find it.
            if (read is not [var (payload, news)])
            {
                foreach (var (index, one) in read.Index())
                    await Commit(source, index == 0 ? place : read[index - 1].Payload.Number, [one], stopping);
                return;
            }
            if (e is not RefusalException)
                Failed(Log, e, payload.Id);
            await Commit(
                source,
                place,
                [
                    (
                        payload,
                        new()
                        {
                            Log = news.Log,
                            Error =
                                e is RefusalException
                                    ? e.Message
                                    : "It could not be applied. The server's log has the cause.",
                        }
                    ),
                ],
                stopping
            );
        }
    }

    private async Task<bool> Apply(Session db, Source source, long place, List<(StoredPayload Payload, News News)> read)
    {
        // Another server may have got here first.
        if (await db.PlaceOf(source.Name) != place)
            return false;
        await db.SaveResults(await new Effects(db, source, sync.Files.Settings.Lifecycle).Of(read));
        await db.MovePlace(source.Name, read[^1].Payload.Number);
        return true;
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "Payload {Payload} could not be applied.")]
    private static partial void Failed(ILogger log, Exception exception, string payload);
}
