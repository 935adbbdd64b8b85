using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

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
    public abstract IEnumerable<(string Field, string Message)> Mistakes(CheckPlan plan);

    /// <summary>The plan with this type's defaults.</summary>
    public virtual T Completed<T>(T plan)
        where T : CheckPlan => plan;
}

/// <summary>A type that goes out and looks.</summary>
internal abstract class ActiveProbe : Probe
{
    /// <summary>The least time between scheduled checks, whatever the monitor's interval.</summary>
    public virtual TimeSpan Rest => TimeSpan.Zero;

    protected abstract string Example { get; }

    public override IEnumerable<(string Field, string Message)> Mistakes(CheckPlan plan) =>
        plan.Url is null ? [("url", $"'url' is needed for this type, such as {Example}.")]
        : AddressOf(plan) is not { } url || !Takes(url)
            ? [("url", $"'url' cannot be {Prose.Quote(plan.Url)}. For this type, give one such as {Example}.")]
        : url.UserInfo != "" || Secrets.NamedIn(plan.Url).Any()
            ? [("url", "'url' is shown to everyone who reads cards, so it cannot hold a password or a secret.")]
        : [];

    /// <summary>Why it would not be checked, if that is plain without any contact.</summary>
    public virtual string? Refusal(CheckPlan plan, Prober prober) =>
        AddressOf(plan) is { } url ? prober.Gate.Refusal(url.IdnHost, url.Port > 0 ? url.Port : null) : null;

    /// <summary>The prober times it, ends it at its time-out, and explains a failed connection.</summary>
    public abstract Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation);

    /// <summary>A bare <c>host:port</c> is read too.</summary>
    protected static Uri? AddressOf(CheckPlan plan) =>
        plan.Url is { } text
        && !text.Any(char.IsWhiteSpace)
        && Uri.TryCreate(
            text.Contains("://", StringComparison.Ordinal) ? text : $"tcp://{text}",
            UriKind.Absolute,
            out var url
        )
        && url.HostNameType is UriHostNameType.Dns or UriHostNameType.IPv4 or UriHostNameType.IPv6
            ? url
            : null;

    protected static CheckResult Expiring(string what, DateTimeOffset at, DateTimeOffset now, int warnDays) =>
        at <= now ? CheckResult.Down($"The {what} expired on {Prose.Date(at)}.")
        : at <= now.AddDays(warnDays)
            ? new(CheckStatus.Warning, $"The {what} expires in {Prose.Span(at - now)}, on {Prose.Date(at)}.")
        : CheckResult.Up;

    protected abstract bool Takes(Uri url);
}

/// <summary>A time when no server was listening.</summary>
internal sealed record Outage(DateTimeOffset From, DateTimeOffset To);

/// <summary>A type that waits to be told.</summary>
internal abstract class PassiveProbe : Probe
{
    /// <summary>When a silence that began at <paramref name="since"/> has gone on too long. A ping may have been lost in any of the outages, which are in order.</summary>
    public abstract DateTimeOffset Deadline(CheckPlan plan, DateTimeOffset since, IEnumerable<Outage> outages);
}
