using System.Security.Cryptography.X509Certificates;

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
    X509Certificate2Collection TrustedCertificates,
    Uri RdapUrl,
    string? Chromium,
    bool ChromiumSandbox,
    int Concurrency
);
