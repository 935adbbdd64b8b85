using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Reads monitors. What is for display also says when this server may not contact the target.</summary>
internal sealed class MonitorReader(MonitorStore monitors, Prober prober)
{
    public async Task<HealthMonitor> Get(string id) =>
        await monitors.Find(id) ?? throw ProblemException.NotFound("monitor", id);

    public async Task<HealthMonitor> GetForDisplay(string id)
    {
        var monitor = await Get(id);
        return monitor.WithRefusalBy(prober);
    }

    public async Task<Listing<HealthMonitor>> ListForDisplay(MonitorFilter filter, PageRequest page)
    {
        var listing = await monitors.List(filter, page);
        return listing.Select(monitor => monitor.WithRefusalBy(prober));
    }
}
