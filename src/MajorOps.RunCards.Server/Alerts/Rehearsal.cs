using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>Tries a stored payload again. Reading it may take a script's time, so that is done outside any transaction.</summary>
internal sealed class Rehearsal(Database database, AgencySync sync, PayloadReader reader)
{
    public async Task<(Source Source, StoredPayload Payload, News News)> Read(
        string id,
        string? rule,
        CancellationToken cancellation
    )
    {
        var payload = await database.Read(db => db.GetPayload(id), cancellation);
        var source = sync.Integrations.SourceNamed(payload.Source)
            ?? throw ProblemException.Conflict($"The source '{payload.Source}' is no longer in the card repository.");
        return rule is not null && source.Rule is null
            ? throw ProblemException.Invalid("/rule", $"A source with 'type: {source.Type}' has no mapping or script.")
            : (source, payload, await reader.Read(source, payload, rule, cancellation));
    }

    /// <summary>With the source as it is now, but at the time that the payload came, so that an old one reopens nothing.</summary>
    public async Task<StoredPayload> Replay(string id, CancellationToken cancellation)
    {
        var (source, payload, news) = await Read(id, null, cancellation);
        if (source.Mode == SourceMode.Maintenance || payload.Status == PayloadStatus.Pending)
            throw ProblemException.Conflict(
                source.Mode == SourceMode.Maintenance
                    ? "The source is in maintenance."
                    : "This payload is still waiting for its turn."
            );
        return await database.Write(
            async db =>
            {
                await db.SaveResults(
                    await new Effects(db, source, sync.Files.Settings.Lifecycle).Of([
                        (payload with { Mode = source.Mode }, news),
                    ])
                );
                return await db.GetPayload(id);
            },
            cancellation
        );
    }

    /// <summary>Its alerts fire under keys of their own, so the real ones are not touched.</summary>
    public async Task<Incident> Drill(string id, CancellationToken cancellation)
    {
        var (source, _, news) = await Read(id, null, cancellation);
        return news.Alerts.Count == 0
            ? throw ProblemException.Conflict($"This payload gives no alert to drill with. {news.Error}".Trim())
            : await database.Write(
                async db =>
                {
                    db.IsQuiet = source.Mode != SourceMode.Live;
                    var drill = $"drill {db.NewId()}";
                    var alerts = news.Alerts.Select(alert =>
                        (
                            alert with
                            {
                                Key = $"{drill} {alert.Key}",
                                Group = drill,
                                Status = AlertStatus.Open,
                                StartedAt = null,
                                EndedAt = null,
                            }
                        ).Tidy()
                    );
                    return await db.GetIncident(
                        (
                            await new Correlator(
                                db,
                                new(source.Name, AlertSeverity.Low, IsDrill: true),
                                sync.Files.Settings.Lifecycle
                            ).TakeNow([.. alerts])
                        )!
                    );
                },
                cancellation
            );
    }
}
