using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Storage;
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

    extension(ParseResult parsed)
    {
        public Task<Database> OpenDatabase(
            Terminal terminal,
            CardRepository? repository = null,
            bool mustExist = false
        ) => Database.Open(parsed.DatabaseTarget(terminal, repository, mustExist), terminal.Clock);

        /// <summary>A URL, or a full path.</summary>
        public string DatabaseTarget(Terminal terminal, CardRepository? repository, bool mustExist)
        {
            var target = parsed.Given("--db")
                ?? (terminal.Variable("RUNCARDS_DB") is { Length: > 0 } variable ? variable : null)
                ?? Path.Join(
                    (
                        repository
                        ?? CardRepository.Around(terminal.Folder)
                        ?? throw new UsageException("There is no card repository here. Say which database with --db.")
                    ).Root,
                    Database.DefaultFile
                );
            if (target.Contains("://", StringComparison.Ordinal))
                return target;

            // A connection string would become a file, with its password in the name.
            if (target.Contains('=') && (target.Contains(';') || target.Contains(' ')))
                throw new UsageException("--db takes a SQLite file or a postgres:// URL, and not a connection string.");
            return mustExist && !File.Exists(terminal.FullPath(target))
                ? throw new UsageException($"There is no database at {terminal.FullPath(target)}.")
                : terminal.FullPath(target);
        }

        /// <summary>The settings file, overridden by <c>RUNCARDS_Section__Name</c> variables.</summary>
        public IConfiguration Configuration(Terminal terminal)
        {
            var file = terminal.FullPath(parsed.Given("--config") ?? DefaultSettingsFile);
            if (parsed.Given("--config") is not null && !File.Exists(file))
                throw new UsageException($"There is no settings file at {file}.");
            try
            {
                return new ConfigurationBuilder()
                    .AddJsonFile(file, optional: true)
                    .AddEnvironmentVariables("RUNCARDS_")
                    .Build();
            }
            catch (InvalidDataException e)
            {
                throw new UsageException($"{file} cannot be read: {e.GetBaseException().Message}");
            }
        }
    }
}
