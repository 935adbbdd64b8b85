using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Platform.Storage;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Cli;

/// <summary>The options of the verbs that open a database or run a server.</summary>
internal static class ServerFlags
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    private const string DefaultSettingsFile = "appsettings.json";

    public static Option<string> Db() =>
        Flags.Text(
            "--db",
            "DB",
            $"A SQLite file or a postgres:// URL. Default: RUNCARDS_DB, or {Database.DefaultFile} in the card repository."
        );

    public static Option<string> Urls() =>
        Flags.Text("--urls", "URLS", $"Where to listen; several are split by ';'. Default: {DefaultUrl}");

    public static Option<string> Config() =>
        Flags.Text(
            "--config",
            "FILE",
            $"The server's settings, in JSON. Default: {DefaultSettingsFile} in this folder, if it is there."
        );

    /// <summary>Kestrel takes an address that it cannot read to mean every interface, so they are checked first.</summary>
    public static string CheckUrls(string urls)
    {
        var wrong = urls.Split(';').FirstOrDefault(url => !IsListenAddress(url));
        if (wrong is not null)
        {
            throw new UsageException(
                $"--urls cannot be {Prose.Quote(wrong)}. "
                    + $"Give an address such as {DefaultUrl}, or http://0.0.0.0:5080 for every interface."
            );
        }

        return urls;
    }

    public static Task<Database> OpenDatabase(
        this ParseResult parsed,
        Terminal terminal,
        CardRepository? repository = null,
        bool mustExist = false
    ) => Database.Open(parsed.DatabaseTarget(terminal, repository, mustExist), terminal.Clock);

    /// <summary>A URL, or a full path.</summary>
    public static string DatabaseTarget(
        this ParseResult parsed,
        Terminal terminal,
        CardRepository? repository,
        bool mustExist
    )
    {
        var target = parsed.Given("--db") ?? DefaultDatabase(terminal, repository);
        if (target.Contains("://", StringComparison.Ordinal))
            return target;

        // A connection string would become a file, with its password in the name.
        var isConnectionString = target.Contains('=') && (target.Contains(';') || target.Contains(' '));
        if (isConnectionString)
            throw new UsageException("--db takes a SQLite file or a postgres:// URL, and not a connection string.");

        var file = terminal.FullPath(target);
        if (mustExist && !File.Exists(file))
            throw new UsageException($"There is no database at {file}.");

        return file;
    }

    /// <summary>The settings file, overridden by <c>RUNCARDS_Section__Name</c> variables.</summary>
    public static IConfiguration Configuration(this ParseResult parsed, Terminal terminal)
    {
        var given = parsed.Given("--config");
        var file = terminal.FullPath(given ?? DefaultSettingsFile);
        if (given is not null && !File.Exists(file))
            throw new UsageException($"There is no settings file at {file}.");

        try
        {
            return new ConfigurationBuilder()
                .AddJsonFile(file, optional: true)
                .AddEnvironmentVariables("RUNCARDS_")
                .Build();
        }
        catch (InvalidDataException unreadable)
        {
            throw new UsageException($"{file} cannot be read: {unreadable.GetBaseException().Message}");
        }
    }

    private static string DefaultDatabase(Terminal terminal, CardRepository? repository)
    {
        var variable = terminal.Variable("RUNCARDS_DB");
        if (!string.IsNullOrEmpty(variable))
            return variable;

        repository ??= CardRepository.FindNearest(terminal.Folder);
        if (repository is null)
            throw new UsageException("There is no card repository here. Say which database with --db.");

        return Path.Join(repository.Root, Database.DefaultFile);
    }

    private static bool IsListenAddress(string url)
    {
        var withoutWildcard = url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0");
        if (!Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var address))
            return false;

        var isWebRoot = address is { Scheme: "http" or "https", PathAndQuery: "/" };
        var isLocalOrNumeric = address.HostNameType != UriHostNameType.Dns || address.Host == "localhost";
        return isWebRoot && isLocalOrNumeric;
    }
}
