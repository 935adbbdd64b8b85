using System.Diagnostics;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>The operator's settings for checks.</summary>
/// <param name="AllowedTargets">All that may be contacted.</param>
/// <param name="Secrets">The hosts for each variable.</param>
/// <param name="TrustedCertificates">Authorities beyond the system's.</param>
/// <param name="RdapUrl">Where domains are asked about.</param>
/// <param name="Chromium">Its path, when it is not on PATH.</param>
/// <param name="ChromiumSandbox">Off where the system cannot give it one.</param>
/// <param name="Concurrency">How many checks may be under way.</param>
internal sealed record ProbeSettings(
    HostList AllowedTargets,
    IReadOnlyDictionary<string, HostList> Secrets,
    System.Security.Cryptography.X509Certificates.X509Certificate2Collection TrustedCertificates,
    Uri RdapUrl,
    string? Chromium,
    bool ChromiumSandbox,
    int Concurrency
);

/// <summary>Runs checks from this process. Whatever goes wrong, a check ends in a result.</summary>
internal sealed class Prober(ProbeSettings settings, Func<string, string?> variable, TimeProvider clock) : IDisposable
{
    public ProbeSettings Settings => settings;

    public TimeProvider Clock => clock;

    public Gate Gate { get; } = new(settings.AllowedTargets, settings.TrustedCertificates);

    public Secrets Secrets { get; } = new(settings.Secrets, variable);

    /// <summary>Each takes a few hundred megabytes.</summary>
    public SemaphoreSlim Browsers { get; } = new(2);

    public CheckResult? Refusal(CheckPlan plan) =>
        (Probe.Of(plan.Type) as ActiveProbe)?.Refusal(plan, this) is { } why ? CheckResult.NotChecked(why) : null;

    public async Task<CheckResult> Run(CheckPlan plan, CancellationToken cancellation)
    {
        var probe = (ActiveProbe)Probe.Of(plan.Type);
        using var late = new CancellationTokenSource(
            probe is TransactionProbe ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(plan.Timeout),
            clock
        );
        using var either = CancellationTokenSource.CreateLinkedTokenSource(late.Token, cancellation);
        var (started, result) = (Stopwatch.GetTimestamp(), Refusal(plan));
        try
        {
            result ??= await probe.Run(plan, this, either.Token).WaitAsync(either.Token);
            if (
                result
                is { ResponseTime: null }
                    and ({ Status: CheckStatus.Up or CheckStatus.Warning } or { StatusCode: not null })
            )
                result = result with
                {
                    ResponseTime = (int)Math.Ceiling(Stopwatch.GetElapsedTime(started).TotalMilliseconds),
                };
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            result = late.IsCancellationRequested
                ? probe is DomainProbe
                    ? CheckResult.NotChecked("The registry did not answer in time.")
                    : CheckResult.Down(
                        $"Timed out: {(plan.WsExpectedResponse is not null && probe is WebSocketProbe ? "the expected response did not come" : "no answer")} within {plan.Timeout} seconds."
                    )
                : Explain(e);
        }
        return result with
        {
            ErrorMessage = Tidy(result.ErrorMessage),
            Steps = result.Steps?.Select(step => step with { ErrorMessage = Tidy(step.ErrorMessage) }).ToList(),
        };
    }

    public void Dispose()
    {
        Gate.Dispose();
        Browsers.Dispose();
    }

    public static CheckResult Explain(Exception failure) =>
        failure.GetBaseException() switch
        {
            NotCheckedException refused => CheckResult.NotChecked(refused.Message) with
            {
                IsNameUnknown = refused.IsNameUnknown,
            },
            CertificateException wrong => CheckResult.Down(wrong.Message),
            _ => CheckResult.Down(NetworkFault.InWords(failure)),
        };

    private string? Tidy(string? text) => text is null ? null : Prose.Cut(Words.OneLine(Secrets.Redact(text)), 500);
}
