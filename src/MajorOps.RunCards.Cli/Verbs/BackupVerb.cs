using System.CommandLine;
using MajorOps.RunCards.Server.Platform.Backups;
using MajorOps.RunCards.Server.Platform.Storage;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class BackupVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "backup",
            "Copy the whole database into one verified file. Servers may go on running."
        )
        {
            BackupFlags.File("The backup to write. An older backup there is replaced."),
            Flags.Root(),
            ServerFlags.Db(),
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var file = BackupFlags.ReadFile(parsed, terminal);
        if (!await MayReplace(file, terminal.Clock, cancellation))
        {
            throw new UserFacingException(
                $"{terminal.ShortPath(file)} is there already and is not a whole backup, so it was not replaced. "
                    + "Give another name."
            );
        }

        // A backup is what one takes before an upgrade, so it must not be the upgrade.
        var source = BackupFlags.ReadDatabase(parsed, terminal, mustExist: true);
        await using var database = await Database.Open(source, terminal.Clock, format: 0);
        if (SqliteFiles.List(database.Dialect.Location).Contains(file))
            throw new UsageException("That name belongs to the database itself. Give another.");

        var result = await Backup.Take(database, file, cancellation);
        terminal.Out.WriteLine($"Saved and verified {result.InWords()} in {terminal.ShortPath(file)}");
        return ExitCode.Success;
    }

    private static async Task<bool> MayReplace(string file, TimeProvider clock, CancellationToken cancellation)
    {
        if (!File.Exists(file) || new FileInfo(file).Length == 0)
            return true;

        try
        {
            await Backup.Verify(file, clock, cancellation);
            return true;
        }
        catch (UserFacingException)
        {
            return false;
        }
    }
}
