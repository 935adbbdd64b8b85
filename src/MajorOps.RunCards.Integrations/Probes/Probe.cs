namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>One type of monitor.</summary>
internal abstract class Probe
{
    public static Probe Of(MonitorType type) =>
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

    /// <summary>What <see cref="Validate"/> finds, as pairs.</summary>
    public IEnumerable<(string Field, string Message)> Mistakes(CheckPlan plan) =>
        Validate(plan).Select(error => (error.Field, error.Message));

    /// <summary>The plan with this type's defaults.</summary>
    public virtual T Completed<T>(T plan)
        where T : CheckPlan => plan;
}
