using System.CommandLine;
using System.Globalization;
using MajorOps.RunCards.Server.Platform.Backups;
using MajorOps.RunCards.Server.Platform.Storage;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class RestoreVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("restore", "Fill a database, of either kind, from a backup.")
        {
            BackupFlags.File("The backup."),
            Flags.Root(),
            ServerFlags.Db(),
            new Option<bool>("--force")
            {
                Description = "Replace a database that is in use. It is first saved beside FILE.",
            },
            new Option<bool>("--check") { Description = "Only verify FILE." },
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var file = BackupFlags.ReadFile(parsed, terminal);
        if (!File.Exists(file))
            throw new UsageException($"There is no file {terminal.ShortPath(file)}.");

        var backup = await Backup.Verify(file, terminal.Clock, cancellation);
        if (parsed.GetValue<bool>("--check"))
        {
            terminal.Out.WriteLine($"{terminal.ShortPath(file)} is whole: {backup.InWords()}.");
            return ExitCode.Success;
        }

        var force = parsed.GetValue<bool>("--force");
        var target = BackupFlags.ReadDatabase(parsed, terminal, mustExist: false);
        var stamp = terminal.Clock.GetUtcNow().ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        if (File.Exists(target) && target != file)
            await SetAsideIfDamaged(target, force, stamp, terminal);

        await using var database = await Database.Open(target, terminal.Clock);
        var oldContent = FindUnusedName($"{file}.replaced-{stamp}");
        var wasInUse = await Restore.Run(file, database, force ? oldContent : null, cancellation);
        if (wasInUse)
            terminal.Note($"What the database held before is in {terminal.ShortPath(oldContent)}");

        terminal.Out.WriteLine($"Restored and verified {backup.InWords()} in {database.Dialect.Location}");
        return ExitCode.Success;
    }

    private static async Task SetAsideIfDamaged(string target, bool force, string stamp, Terminal terminal)
    {
        if (!await SqliteFiles.IsDamaged(target))
            return;

        if (!force)
        {
            throw new UserFacingException(
                $"{terminal.ShortPath(target)} is damaged, or is no database. "
                    + "To set it aside and restore, stop its server and add --force."
            );
        }

        var aside = FindUnusedName($"{target}.damaged-{stamp}");
        SqliteFiles.Move(target, aside);
        terminal.Note($"The damaged database is now {terminal.ShortPath(aside)}. Restart any server that had it open.");
    }

    private static string FindUnusedName(string path)
    {
        var name = path;
        for (var number = 2; Path.Exists(name); number++)
            name = $"{path}-{number}";
        return name;
    }
}
