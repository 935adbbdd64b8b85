using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>Reads the <c>Checks</c> section, for the server and for <c>runcards probe</c>. A list is a JSON list, or one text with commas.</summary>
internal static class ChecksSettings
{
    public static ProbeSettings From(IConfiguration configuration)
    {
        var section = configuration.GetSection("Checks");
        ServerSettings.RefuseUnknown(section, typeof(ProbeSettings));
        return new(
            Hosts(section.GetSection("AllowedTargets")),
            section.GetSection("Secrets").GetChildren().ToDictionary(NameOf, Hosts),
            Certificates(section["TrustedCertificates"]),
            (section["RdapUrl"] ?? "https://rdap.org") is var rdap && Urls.IsWeb(rdap)
                ? new(rdap.TrimEnd('/') + "/")
                : throw new UsageException("Checks:RdapUrl must start with https:// or http://."),
            section["Chromium"],
            bool.TryParse(section["ChromiumSandbox"] ?? "true", out var hasSandbox)
                ? hasSandbox
                : throw new UsageException("Checks:ChromiumSandbox must be true or false."),
            int.TryParse(section["Concurrency"] ?? "500", out var most) && most is > 0 and <= 10_000
                ? most
                : throw new UsageException("Checks:Concurrency must be from 1 to 10000.")
        );
    }

    private static string NameOf(IConfigurationSection secret) =>
        secret.Key is [not (>= '0' and <= '9'), ..] && !Hosts(secret).IsEmpty
            ? secret.Key
            : throw new UsageException(
                """Checks:Secrets names each variable with its hosts, as in {"SHOP_PASSWORD": ["shop.corp.example"]}."""
            );

    private static HostList Hosts(IConfigurationSection list) =>
        new(
            list.Path,
            list.GetChildren()
                .Prepend(list)
                .SelectMany(entry => (entry.Value ?? "").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries))
        );

    private static X509Certificate2Collection Certificates(string? file)
    {
        var trusted = new X509Certificate2Collection();
        try
        {
            if (file is not null)
                trusted.ImportFromPemFile(file);
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            // It is then empty, which is reported below.
        }
        return file is null || trusted.Count > 0
            ? trusted
            : throw new UsageException(
                $"Checks:TrustedCertificates must be a PEM file, but no certificate can be read from {file}."
            );
    }
}
