using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Up while the certificate is trusted and has not expired.</summary>
internal sealed class CertificateProbe : ActiveProbe
{
    // Automatic renewal is commonly done with 30 days left, so a warning then would be noise.
    private const int DefaultWarnDays = 14;
    private const int HttpsPort = 443;

    protected override string ExampleUrl => "https://app.corp.example or mail.corp.example:993";

    public override T WithDefaults<T>(T plan) => plan with { DomainExpiryWarnDays = GetWarnDays(plan) };

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var url = ParseUrl(plan)!;
        var port = url.Port > 0 ? url.Port : HttpsPort;
        var connection = await prober.EgressGuard.Connect(url.IdnHost, port, cancellation);
        await using var tls = new SslStream(connection);
        await tls.AuthenticateAsClientAsync(prober.EgressGuard.CreateTlsOptions(url.IdnHost), cancellation);

        var certificate = (X509Certificate2)tls.RemoteCertificate!;
        return CheckExpiry("certificate", certificate.NotAfter, prober.Clock.GetUtcNow(), GetWarnDays(plan));
    }

    protected override bool Accepts(Uri url) => url.Scheme is not ("http" or "ws");

    private static int GetWarnDays(CheckPlan plan) => plan.DomainExpiryWarnDays ?? DefaultWarnDays;
}
