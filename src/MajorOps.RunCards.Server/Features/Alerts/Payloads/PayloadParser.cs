using System.Diagnostics;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Integrations.Sources.Scripts;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Works out what payloads say, with no effect. A script may be slow, so it holds no transaction.</summary>
internal sealed class PayloadParser(ScriptHosts hosts, TransactionRunner<AlertStore> alerts)
{
    // Slow scripts must not keep the first results waiting.
    private static readonly TimeSpan TimeBudget = TimeSpan.FromMilliseconds(200);

    /// <summary><paramref name="rule"/> stands in for the source's mapping or script.</summary>
    public Task<ParsedPayload> Parse(Source source, StoredPayload payload, string? rule, CancellationToken cancellation)
    {
        var surroundings = new SourceContext(hosts, key => FindStoredAlert(source, key, cancellation), rule);
        return source.Read(payload.ToRequest(), surroundings, cancellation);
    }

    /// <summary>Parses payloads in order until the time is up, and always the first.</summary>
    public async Task<List<PayloadReading>> ParseSome(
        Source source,
        List<StoredPayload> payloads,
        CancellationToken cancellation
    )
    {
        var started = Stopwatch.GetTimestamp();
        var readings = new List<PayloadReading>();

        // A script sees the alerts of the payloads before its own, though those are not stored yet.
        var unstored = new Dictionary<string, Alert>();
        var surroundings = new SourceContext(hosts, FindPreviousAlert);
        foreach (var payload in payloads)
        {
            var parsed =
                payload.Mode == SourceMode.Maintenance
                    ? ParsedPayload.Ignored("The source was in maintenance, so this was only kept.")
                    : await source.Read(payload.ToRequest(), surroundings, cancellation);
            readings.Add(new PayloadReading(payload, parsed));
            foreach (var alert in parsed.Alerts)
                unstored[alert.Key] = alert;

            if (Stopwatch.GetElapsedTime(started) >= TimeBudget)
                break;
        }
        return readings;

        async Task<Alert?> FindPreviousAlert(string key) =>
            unstored.GetValueOrDefault(key) ?? await FindStoredAlert(source, key, cancellation);
    }

    private async Task<Alert?> FindStoredAlert(Source source, string key, CancellationToken cancellation)
    {
        var found = await alerts.Read(store => store.FindByKeys(source.Name, [key]), cancellation);
        return found.GetValueOrDefault(key)?.AsSent();
    }
}
