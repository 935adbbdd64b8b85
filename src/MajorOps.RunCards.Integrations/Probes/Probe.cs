namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>One type of monitor.</summary>
internal abstract class Probe
{
    public static Probe ForType(MonitorType type) =>
        type switch
        {
            MonitorType.Http => new HttpProbe("http", "https"),
            MonitorType.Https => new HttpProbe("https"),
            MonitorType.Tcp => new TcpProbe(),
            MonitorType.Dns => new DnsProbe(),
            MonitorType.Ssl => new CertificateProbe(),
            MonitorType.Domain => new DomainProbe(),
            MonitorType.Websocket => new WebSocketProbe(),
            MonitorType.Transaction => new TransactionProbe(),
            MonitorType.Heartbeat => new HeartbeatProbe(),
            _ => new CronProbe(),
        };

    /// <summary>Each field that is wrong for this type, and why.</summary>
    public abstract IEnumerable<PlanError> Validate(CheckPlan plan);

    /// <summary>The plan with this type's defaults.</summary>
    public virtual T WithDefaults<T>(T plan)
        where T : CheckPlan => plan;
}
