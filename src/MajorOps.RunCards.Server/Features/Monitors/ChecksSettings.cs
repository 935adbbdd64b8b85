using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>
/// Reads the <c>Checks</c> section, for the server and for <c>runcards probe</c>.
/// A list is a JSON list, or one text with commas.
/// </summary>
internal static class ChecksSettings
{
    public const string Section = "Checks";

    private const int MaxConcurrency = 10_000;

    public static ProbeSettings From(IConfiguration configuration)
    {
        var section = configuration.GetSection(Section);
        SettingsCheck.RefuseUnknown(section, typeof(ProbeSettings));
        return new ProbeSettings(
            ReadHosts(section.GetSection("AllowedTargets")),
            section.GetSection("Secrets").GetChildren().ToDictionary(ReadSecretName, ReadHosts),
            ReadCertificates(section["TrustedCertificates"]),
            ReadRdapUrl(section["RdapUrl"] ?? "https://rdap.org"),
            section["Chromium"],
            ReadSandbox(section["ChromiumSandbox"] ?? "true"),
            ReadConcurrency(section["Concurrency"] ?? "500")
        );
    }

    private static HostList ReadHosts(IConfigurationSection list)
    {
        var values = list.GetChildren().Prepend(list).Select(entry => entry.Value ?? "");
        var hosts = values.SelectMany(value => value.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries));
        return new HostList(list.Path, hosts);
    }

    private static string ReadSecretName(IConfigurationSection secret)
    {
        // The entries of a JSON list have numbers for keys.
        var isName = secret.Key.Length > 0 && !char.IsAsciiDigit(secret.Key[0]);
        if (isName && !ReadHosts(secret).IsEmpty)
            return secret.Key;

        throw new UsageException(
            """Checks:Secrets names each variable with its hosts, as in {"SHOP_PASSWORD": ["shop.corp.example"]}."""
        );
    }

    private static X509Certificate2Collection ReadCertificates(string? file)
    {
        var trusted = new X509Certificate2Collection();
        if (file is null)
            return trusted;

        try
        {
            trusted.ImportFromPemFile(file);
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            // It is then empty, which is reported below.
        }

        if (trusted.Count > 0)
            return trusted;
        throw new UsageException(
            $"Checks:TrustedCertificates must be a PEM file, but no certificate can be read from {file}."
        );
    }

    private static Uri ReadRdapUrl(string text)
    {
        if (!Urls.IsWeb(text))
            throw new UsageException("Checks:RdapUrl must start with https:// or http://.");
        return new Uri(text.TrimEnd('/') + "/");
    }

    private static bool ReadSandbox(string text)
    {
        if (!bool.TryParse(text, out var hasSandbox))
            throw new UsageException("Checks:ChromiumSandbox must be true or false.");
        return hasSandbox;
    }

    private static int ReadConcurrency(string text)
    {
        if (!int.TryParse(text, out var concurrency) || concurrency is < 1 or > MaxConcurrency)
            throw new UsageException($"Checks:Concurrency must be from 1 to {MaxConcurrency}.");
        return concurrency;
    }
}
