using System.Diagnostics;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Runs checks from this process. Whatever goes wrong, a check ends in a result.</summary>
internal sealed class Prober(ProbeSettings settings, Func<string, string?> variable, TimeProvider clock) : IDisposable
{
    // Each takes a few hundred megabytes.
    private const int MaxBrowsers = 2;
    private const int MaxErrorLength = 500;

    public ProbeSettings Settings => settings;

    public TimeProvider Clock => clock;

    public EgressGuard EgressGuard { get; } = new(settings.AllowedTargets, settings.TrustedCertificates);

    public Secrets Secrets { get; } = new(settings.Secrets, variable);

    public SemaphoreSlim BrowserSlots { get; } = new(MaxBrowsers);

    /// <summary>The result of a check that would not be made, if that is plain without any contact.</summary>
    public CheckResult? FindRefusal(CheckPlan plan)
    {
        if (Probe.ForType(plan.Type) is not ActiveProbe probe)
            return null;

        var reason = probe.FindRefusal(plan, this);
        return reason is null ? null : CheckResult.NotChecked(reason);
    }

    public async Task<CheckResult> Run(CheckPlan plan, CancellationToken cancellation)
    {
        var result = await RunWithTimeout(plan, cancellation);
        var steps = result.Steps?.Select(step => step with { ErrorMessage = Sanitize(step.ErrorMessage) }).ToList();
        return result with { ErrorMessage = Sanitize(result.ErrorMessage), Steps = steps };
    }

    public void Dispose()
    {
        EgressGuard.Dispose();
        BrowserSlots.Dispose();
    }

    private static CheckResult AddResponseTime(CheckResult result, long startedAt)
    {
        var hasAnswered = result.Status is CheckStatus.Up or CheckStatus.Warning || result.StatusCode is not null;
        if (!hasAnswered || result.ResponseTime is not null)
            return result;

        var elapsed = Stopwatch.GetElapsedTime(startedAt);
        return result with { ResponseTime = (int)Math.Ceiling(elapsed.TotalMilliseconds) };
    }

    private async Task<CheckResult> RunWithTimeout(CheckPlan plan, CancellationToken cancellation)
    {
        var probe = (ActiveProbe)Probe.ForType(plan.Type);
        using var timeout = new CancellationTokenSource(probe.GetTimeout(plan), clock);
        using var linked = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellation);
        var startedAt = Stopwatch.GetTimestamp();
        if (FindRefusal(plan) is { } refusal)
            return refusal;

        try
        {
            var result = await probe.Run(plan, this, linked.Token).WaitAsync(linked.Token);
            return AddResponseTime(result, startedAt);
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            return timeout.IsCancellationRequested ? probe.ExplainTimeout(plan) : CheckResult.FromException(e);
        }
    }

    private string? Sanitize(string? error)
    {
        if (error is null)
            return null;

        var redacted = Secrets.Redact(error);
        return Prose.Truncate(TextNormaliser.OneLine(redacted), MaxErrorLength);
    }
}
