using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Gathers what the monitors' pages show.</summary>
internal sealed class MonitorPageLoader(
    MonitorStore monitors,
    CheckStore checks,
    CheckHistoryService history,
    MonitorPermissions permissions,
    CardReader cards,
    Prober prober,
    PublicAddress publicAddress,
    ITransaction transaction
)
{
    private const int ChecksPlotted = 2 * ResponsePlot.DefaultCheckCount;
    private const int DowntimesShown = 10;

    public async Task<MonitorsPage> LoadList(PageContext context)
    {
        var words = context.Request.Query["q"].ToString();
        var found = await monitors.Search(words);
        var totalCount = await monitors.Count();
        return new MonitorsPage(context)
        {
            Monitors = found.ConvertAll(monitor => monitor.WithRefusalBy(prober)),
            TotalCount = totalCount,
            Words = words,
            MayContactNothing = prober.EgressGuard.AllowsNothing,
        };
    }

    public async Task<MonitorPage> LoadOne(PageContext context, HealthMonitor monitor)
    {
        var month = new Period(transaction.Now - CheckHistoryService.DefaultPeriod, transaction.Now);
        var latest = await checks.ListLatest(monitor.Id, ChecksPlotted);
        var downtimes = await history.ListDowntimes(monitor, month, PageRequest.First(DowntimesShown));
        return new MonitorPage(context, monitor)
        {
            Card = monitor.RunCardId is null ? null : await cards.Get(monitor.RunCardId),
            MayWrite = await permissions.MayWrite(context.Caller!, monitor),
            PingUrl = monitor.HeartbeatToken is { } token ? $"{publicAddress.Url}/api/v1/heartbeats/{token}" : null,
            Stats = await history.GetStats(monitor, month),
            Plot = CardHealthService.CreatePlot(latest),
            Downtimes = downtimes.Items,
            Locations = await history.ListLocationResults(monitor),
            Steps = latest is [var last, ..] ? await history.ListStepResults(last, context.Request.PathBase) : [],
        };
    }
}
