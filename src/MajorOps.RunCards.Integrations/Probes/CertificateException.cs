namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>A target's certificate is refused. The message says why, and is fit to show.</summary>
internal sealed class CertificateException(string message) : Exception(message);
