using System.CommandLine;
using System.Globalization;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class BackupVerbs
{
    public static Command Backup(Terminal terminal)
    {
        var command = new Command(
            "backup",
            "Copy the whole database into one verified file. Servers may go on running."
        )
        {
            new Argument<string>("FILE") { Description = "The backup to write. An older backup there is replaced." },
            Flags.Root(),
            ServerFlags.Db(),
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var file = FileOf(parsed, terminal);
                if (File.Exists(file) && new FileInfo(file).Length > 0 && !await IsBackup(file, terminal, cancellation))
                    throw new RefusalException(
                        $"{terminal.ShortPath(file)} is there already and is not a whole backup, so it was not replaced. Give another name."
                    );

                // A backup is what one takes before an upgrade, so it must not be the upgrade.
                await using var database = await Database.Open(
                    Target(parsed, terminal, mustExist: true),
                    terminal.Clock,
                    format: 0
                );
                if (SqliteDialect.FilesOf(database.Dialect.Place).Contains(file))
                    throw new UsageException("That name belongs to the database itself. Give another.");
                terminal.Out.WriteLine(
                    $"Saved and verified {InWords(await Backups.Take(database, file, cancellation))} in {terminal.ShortPath(file)}"
                );
                return ExitCode.Success;
            }
        );
        return command;
    }

    public static Command Restore(Terminal terminal)
    {
        var force = new Option<bool>("--force")
        {
            Description = "Replace a database that is in use. It is first saved beside FILE.",
        };
        var check = new Option<bool>("--check") { Description = "Only verify FILE." };
        var command = new Command("restore", "Fill a database, of either kind, from a backup.")
        {
            new Argument<string>("FILE") { Description = "The backup." },
            Flags.Root(),
            ServerFlags.Db(),
            force,
            check,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var file = FileOf(parsed, terminal);
                var content = InWords(
                    await Backups.Verify(
                        File.Exists(file)
                            ? file
                            : throw new UsageException($"There is no file {terminal.ShortPath(file)}."),
                        terminal.Clock,
                        cancellation
                    )
                );
                if (parsed.GetValue(check))
                {
                    terminal.Out.WriteLine($"{terminal.ShortPath(file)} is whole: {content}.");
                    return ExitCode.Success;
                }

                var (target, stamp) = (
                    Target(parsed, terminal),
                    terminal.Clock.GetUtcNow().ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture)
                );
                if (File.Exists(target) && target != file && await SqliteDialect.IsDamaged(target))
                {
                    var aside = parsed.GetValue(force)
                        ? Unused($"{target}.damaged-{stamp}")
                        : throw new RefusalException(
                            $"{terminal.ShortPath(target)} is damaged, or is no database. To set it aside and restore, stop its server and add --force."
                        );
                    SqliteDialect.Move(target, aside);
                    terminal.Note(
                        $"The damaged database is now {terminal.ShortPath(aside)}. Restart any server that had it open."
                    );
                }

                await using var database = await Database.Open(target, terminal.Clock);
                var old = Unused($"{file}.replaced-{stamp}");
                if (await Backups.Restore(file, database, parsed.GetValue(force) ? old : null, cancellation))
                    terminal.Note($"What the database held before is in {terminal.ShortPath(old)}");
                terminal.Out.WriteLine($"Restored and verified {content} in {database.Dialect.Place}");
                return ExitCode.Success;
            }
        );
        return command;
    }

    private static string Target(ParseResult parsed, Terminal terminal, bool mustExist = false) =>
        parsed.DatabaseTarget(terminal, parsed.Given("--root") is null ? null : parsed.Repository(terminal), mustExist);

    private static string Unused(string path) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(n => n == 1 ? path : $"{path}-{n}")
            .First(name => !Path.Exists(name));

    private static string FileOf(ParseResult parsed, Terminal terminal) =>
        parsed.GetRequiredValue<string>("FILE") is var typed
        && (typed.Contains("://", StringComparison.Ordinal) || Directory.Exists(terminal.FullPath(typed)))
            ? throw new UsageException("FILE must be a file, such as runcards.backup. The database is given with --db.")
            : terminal.FullPath(typed);

    private static async Task<bool> IsBackup(string file, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            await Backups.Verify(file, terminal.Clock, cancellation);
            return true;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    private static string InWords(BackupResult result) =>
        string.Create(CultureInfo.InvariantCulture, $"{result.Rows:N0} rows of {Prose.Count(result.Tables, "table")}");
}
