using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>A type of monitor that contacts its target.</summary>
internal abstract class ActiveProbe : Probe
{
    /// <summary>The least time between scheduled checks, whatever the monitor's interval.</summary>
    public virtual TimeSpan MinInterval => TimeSpan.Zero;

    protected abstract string ExampleUrl { get; }

    public override IEnumerable<PlanError> Validate(CheckPlan plan)
    {
        if (FindUrlError(plan) is { } message)
            yield return new PlanError("url", message);
    }

    /// <summary>Why it would not be checked, if that is plain without any contact.</summary>
    public virtual string? FindRefusal(CheckPlan plan, Prober prober)
    {
        if (ParseUrl(plan) is not { } url)
            return null;

        int? port = url.Port > 0 ? url.Port : null;
        return prober.EgressGuard.FindRefusal(url.IdnHost, port);
    }

    /// <summary>The prober times it, ends it at its time-out, and explains a failed connection.</summary>
    public abstract Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation);

    /// <summary>How long the whole check may take.</summary>
    public virtual TimeSpan GetTimeout(CheckPlan plan) => TimeSpan.FromSeconds(plan.Timeout);

    public virtual CheckResult ExplainTimeout(CheckPlan plan) =>
        CheckResult.Down($"Timed out: no answer within {plan.Timeout} seconds.");

    /// <summary>A bare <c>host:port</c> is read too.</summary>
    protected static Uri? ParseUrl(CheckPlan plan)
    {
        if (plan.Url is not { } text || text.Any(char.IsWhiteSpace))
            return null;

        var withScheme = text.Contains("://", StringComparison.Ordinal) ? text : $"tcp://{text}";
        if (!Uri.TryCreate(withScheme, UriKind.Absolute, out var url))
            return null;

        var hasHost = url.HostNameType is UriHostNameType.Dns or UriHostNameType.IPv4 or UriHostNameType.IPv6;
        return hasHost ? url : null;
    }

    protected static CheckResult CheckExpiry(string subject, DateTimeOffset expiry, DateTimeOffset now, int warnDays)
    {
        if (expiry <= now)
            return CheckResult.Down($"The {subject} expired on {Prose.Date(expiry)}.");
        if (expiry > now.AddDays(warnDays))
            return CheckResult.Up;

        var warning = $"The {subject} expires in {Prose.RoughDuration(expiry - now)}, on {Prose.Date(expiry)}.";
        return new CheckResult(CheckStatus.Warning, warning);
    }

    protected abstract bool Accepts(Uri url);

    private string? FindUrlError(CheckPlan plan)
    {
        if (plan.Url is null)
            return $"'url' is needed for this type, such as {ExampleUrl}.";
        if (ParseUrl(plan) is not { } url || !Accepts(url))
            return $"'url' cannot be {Prose.Quote(plan.Url)}. For this type, give one such as {ExampleUrl}.";
        if (url.UserInfo != "" || Secrets.AreNamedIn(plan.Url))
            return "'url' is shown to everyone who reads cards, so it cannot hold a password or a secret.";
        return null;
    }
}
