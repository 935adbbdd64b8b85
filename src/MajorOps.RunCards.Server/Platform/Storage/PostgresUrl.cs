using Microsoft.AspNetCore.WebUtilities;
using Npgsql;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>Reads a <c>postgres://</c> URL, which is what hosted databases hand out and Npgsql does not take.</summary>
internal static class PostgresUrl
{
    private const int DefaultPort = 5432;

    public static NpgsqlConnectionStringBuilder Parse(string url)
    {
        var withHost = url.Replace("@/", "@localhost/").Replace(":///", "://localhost/");
        if (!Uri.TryCreate(withHost, UriKind.Absolute, out var uri))
        {
            throw new UsageException(
                "--db is not a valid URL. Write postgres://user:password@host:5432/database, "
                    + "with special characters %-escaped."
            );
        }

        var credentials = uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port > 0 ? uri.Port : DefaultPort,
            Database = uri.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(uri.AbsolutePath[1..]) : null,
            Username = credentials[0].Length > 0 ? credentials[0] : null,
            Password = credentials.ElementAtOrDefault(1),
            ApplicationName = "runcards",
            MaxPoolSize = 20,
            Timeout = 10,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };

        foreach (var (name, value) in QueryHelpers.ParseQuery(uri.Query))
            ApplyParameter(settings, name, value.ToString());
        return settings;
    }

    private static void ApplyParameter(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        try
        {
            settings[NpgsqlName(name)] = name == "sslmode" ? value.Replace("-", "") : value;
        }
        catch (ArgumentException)
        {
            throw new UsageException($"The database URL's '{name}' is not known, or has a wrong value.");
        }
    }

    private static string NpgsqlName(string libpqName) =>
        libpqName switch
        {
            "user" => "Username",
            "sslrootcert" => "Root Certificate",
            "sslcert" => "SSL Certificate",
            "connect_timeout" => "Timeout",
            _ => libpqName.Replace("_", ""),
        };
}
