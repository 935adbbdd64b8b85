using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Accepts certificates from the system's authorities and from the operator's own.</summary>
internal sealed class CertificateValidator(X509Certificate2Collection trusted)
{
    public SslClientAuthenticationOptions CreateTlsOptions(string? host)
    {
        // A certificate may name addresses to fetch more from, and those are not to be contacted.
        var policy = new X509ChainPolicy
        {
            DisableCertificateDownloads = true,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        policy.ExtraStore.AddRange(trusted);
        return new SslClientAuthenticationOptions
        {
            TargetHost = host,
            CertificateChainPolicy = policy,
            AllowTlsResume = false,
            RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                Validate(certificate, chain, errors),
        };
    }

    private static X509ChainStatusFlags CombineFaults(X509Chain? chain)
    {
        var faults = X509ChainStatusFlags.NoError;
        foreach (var fault in chain?.ChainStatus ?? [])
            faults |= fault.Status;
        return faults;
    }

    private static string ExplainRefusal(
        X509Certificate? certificate,
        SslPolicyErrors errors,
        X509ChainStatusFlags faults
    )
    {
        if (certificate is X509Certificate2 leaf && leaf.NotAfter < DateTime.Now)
            return $"The certificate expired on {Prose.Date(leaf.NotAfter)}.";
        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
            return "The certificate is for another name.";
        if (faults.HasFlag(X509ChainStatusFlags.NotTimeValid))
            return "A certificate of the chain has expired, or is not valid yet.";
        return "The certificate is not from a trusted authority. Checks:TrustedCertificates adds your own.";
    }

    // It throws where it could return false, so that the reason reaches the check's result.
    private bool Validate(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (errors == SslPolicyErrors.None)
            return true;

        var faults = CombineFaults(chain);
        var isOnlyRootUnknown =
            errors == SslPolicyErrors.RemoteCertificateChainErrors && faults == X509ChainStatusFlags.UntrustedRoot;
        if (isOnlyRootUnknown && EndsInTrustedRoot(chain!))
            return true;

        throw new CertificateException(ExplainRefusal(certificate, errors, faults));
    }

    private bool EndsInTrustedRoot(X509Chain chain)
    {
        var root = chain.ChainElements[^1].Certificate;
        return trusted.Any(authority => authority.RawData.AsSpan().SequenceEqual(root.RawData));
    }
}
