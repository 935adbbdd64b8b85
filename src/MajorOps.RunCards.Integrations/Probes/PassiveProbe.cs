namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>A type of monitor that waits for pings from its target.</summary>
internal abstract class PassiveProbe : Probe
{
    /// <summary>
    /// When a silence that began at <paramref name="since"/> has gone on too long. A ping may have been lost in any
    /// of the outages, which are in order.
    /// </summary>
    public abstract DateTimeOffset GetDeadline(CheckPlan plan, DateTimeOffset since, IEnumerable<Outage> outages);
}
