using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Up while the certificate is trusted and has not expired.</summary>
internal sealed class CertificateProbe : ActiveProbe
{
    // Automatic renewal is commonly done with 30 days left, so a warning then would be noise.
    private const int WarnDays = 14;

    protected override string Example => "https://app.corp.example or mail.corp.example:993";

    public override T Completed<T>(T plan) =>
        plan with
        {
            DomainExpiryWarnDays = plan.DomainExpiryWarnDays ?? WarnDays,
        };

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var url = AddressOf(plan)!;
        await using var tls = new SslStream(
            await prober.Gate.Connect(url.IdnHost, url.Port > 0 ? url.Port : 443, cancellation)
        );
        await tls.AuthenticateAsClientAsync(prober.Gate.Tls(url.IdnHost), cancellation);
        return Expiring(
            "certificate",
            ((X509Certificate2)tls.RemoteCertificate!).NotAfter,
            prober.Clock.GetUtcNow(),
            plan.DomainExpiryWarnDays ?? WarnDays
        );
    }

    protected override bool Takes(Uri url) => url.Scheme is not ("http" or "ws");
}
