using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>A card, and its monitors.</summary>
internal sealed record MonitoredCard(RunCard Card, List<HealthMonitor> Monitors);

/// <summary>Records the checks that someone asks for. They count as scheduled ones do.</summary>
internal sealed class ManualCheckService(
    MonitorStore monitors,
    CardReader cards,
    LinkCheckStore links,
    HeartbeatRule heartbeats,
    CheckRecorder recorder,
    CardLinkStore cardLinks,
    IncidentReader incidents,
    Timeline timeline,
    ITransaction transaction
)
{
    public async Task<MonitoredCard> GetCard(string id)
    {
        var card = await cards.Get(id);
        var cardMonitors = await monitors.ListForCard(card.Id);
        return new MonitoredCard(card, cardMonitors);
    }

    public async Task<List<Check>> Record(IReadOnlyList<CheckReport> probed)
    {
        var current = await monitors.FindByIds(probed.Select(report => report.Monitor.Id));
        var reports = new List<CheckReport>();
        foreach (var report in probed)
        {
            var monitor = current.GetValueOrDefault(report.Monitor.Id);

            // A ping may have come meanwhile, so those that wait for one are judged last.
            if (monitor is not null && monitor.IsPassive())
            {
                var result = await heartbeats.Judge(monitor);
                reports.Add(report with { Result = result, At = transaction.Now });
                continue;
            }

            if (monitor is { CheckLocationsEnabled: true })
                await monitors.StartExtraRound(monitor.Id);
            reports.Add(report);
        }
        return await recorder.Record(reports);
    }

    public async Task<CardChecks> RecordForCard(
        MonitoredCard target,
        IReadOnlyList<CheckReport> probed,
        List<LinkCheck> linkChecks,
        Caller caller
    )
    {
        await links.SaveAll(linkChecks);
        var checks = await Record(probed);
        if (checks.Count > 0)
            await AddToTimelines(target, checks, caller);

        var deadLinks = await links.ListDeadByUrl();
        return new CardChecks(checks, CardUrls.ListDead(target.Card, deadLinks));
    }

    private static string Describe(Check check, MonitoredCard target)
    {
        var monitor = target.Monitors.First(monitor => monitor.Id == check.MonitorId);
        var time = check.ResponseTime is null ? null : $"{check.ResponseTime} ms";
        return Prose.JoinWithDots(monitor.Name, check.ErrorMessage ?? "Up", time);
    }

    // It is evidence for the release criteria of each open incident that uses the card.
    private async Task AddToTimelines(MonitoredCard target, List<Check> checks, Caller caller)
    {
        var upCount = checks.Count(check => check.IsUp());
        var title = $"Checked {target.Card.Title}: {upCount} of {checks.Count} up";
        var description = string.Join('\n', checks.Select(check => Describe(check, target)));
        foreach (var incidentId in await cardLinks.ListUnresolvedIncidentIds(target.Card.Id))
        {
            var incident = await incidents.Get(incidentId);
            await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, description);
        }
    }
}
