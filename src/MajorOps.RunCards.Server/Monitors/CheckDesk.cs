using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>The checks of a card's monitors that are not paused, made just now.</summary>
internal sealed record CardChecks(IReadOnlyList<Check> Items, IReadOnlyList<DeadLink> DeadLinks)
{
    public bool AllUp => Items.Count > 0 && Items.All(check => check.Status is CheckStatus.Up or CheckStatus.Warning);
}

/// <summary>Checks that someone asks for. They count as scheduled ones do, and hold no transaction while they wait.</summary>
internal sealed class CheckDesk(Database database, AgencySync sync, Prober prober)
{
    public async Task<Check> OfMonitor(string id, CancellationToken cancellation)
    {
        var sightings = await Run([await database.Read(db => db.GetMonitor(id), cancellation)], cancellation);
        return await database.Write(db => Record(db, sightings), cancellation) is [var check]
            ? check
            : throw ProblemException.Conflict("The monitor is paused. Resume it first.");
    }

    /// <summary>The result also goes on the timeline of each open incident that uses the card, as evidence for its release criteria.</summary>
    public async Task<CardChecks> OfCard(string id, Caller caller, CancellationToken cancellation)
    {
        var (card, monitors) = await database.Read(
            async db => await db.GetCard(id) is var card ? (card, await db.MonitorsOf(card.Id)) : default,
            cancellation
        );
        var (running, links) = (Run(monitors, cancellation), prober.CheckLinks(LinkChecks.LinksOf(card), cancellation));
        await Task.WhenAll(running, links);
        return await database.Write(
            async db =>
            {
                await db.SaveLinks(await links);
                var checks = await Record(db, await running);
                var lines = checks.Select(check =>
                    Prose.Dotted(
                        monitors.Find(monitor => monitor.Id == check.MonitorId)!.Name,
                        check.ErrorMessage ?? "Up",
                        check.ResponseTime is { } time ? $"{time} ms" : null
                    )
                );
                var title =
                    $"Checked {card.Title}: {checks.Count(check => check.Status is CheckStatus.Up or CheckStatus.Warning)} of {checks.Count} up";
                foreach (var incident in checks.Count == 0 ? [] : await db.UnresolvedIncidentsUsing(card.Id))
                    await db.Log(
                        await db.GetIncident(incident),
                        caller.Name,
                        TimelineEventType.Action,
                        title,
                        string.Join('\n', lines)
                    );
                return new CardChecks(checks, LinkChecks.Of(card, await db.DeadLinks()));
            },
            cancellation
        );
    }

    private async Task<Sighting[]> Run(List<HealthMonitor> monitors, CancellationToken cancellation)
    {
        var at = database.Clock.GetUtcNow();
        return await Task.WhenAll(
            monitors
                .Where(monitor => monitor.Status == MonitorStatus.Active)
                .Select(async monitor => new Sighting(
                    monitor,
                    monitor.IsPassive() ? CheckResult.Up : await prober.Run(monitor, cancellation),
                    at
                ))
        );
    }

    private async Task<List<Check>> Record(Session db, Sighting[] sightings)
    {
        // A ping may have come meanwhile, so those that wait for one are judged last.
        var current = await db.MonitorsById(sightings.Select(sighting => sighting.Monitor.Id));
        foreach (var (index, sighting) in sightings.Index().Where(it => current.ContainsKey(it.Item.Monitor.Id)))
        {
            if (current[sighting.Monitor.Id] is var monitor && monitor.IsPassive())
                sightings[index] = sighting with { Result = await db.Judge(monitor), At = db.Now };
            else if (monitor.CheckLocationsEnabled)
                await db.Run("UPDATE monitors SET round_at = @Now WHERE id = @Id", new { db.Now, monitor.Id });
        }
        return await new Recorder(db, sync.Files.Settings.Lifecycle).Record(sightings);
    }
}
