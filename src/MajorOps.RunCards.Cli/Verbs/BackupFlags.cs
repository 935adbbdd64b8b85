using System.CommandLine;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary>What <c>backup</c> and <c>restore</c> both take.</summary>
internal static class BackupFlags
{
    public static Argument<string> File(string description) => new("FILE") { Description = description };

    public static string ReadFile(ParseResult parsed, Terminal terminal)
    {
        var typed = parsed.GetRequiredValue<string>("FILE");
        var isUrl = typed.Contains("://", StringComparison.Ordinal);
        if (isUrl || Directory.Exists(terminal.FullPath(typed)))
            throw new UsageException("FILE must be a file, such as runcards.backup. The database is given with --db.");

        return terminal.FullPath(typed);
    }

    public static string ReadDatabase(ParseResult parsed, Terminal terminal, bool mustExist)
    {
        var repository = parsed.Given("--root") is null ? null : parsed.Repository(terminal);
        return parsed.DatabaseTarget(terminal, repository, mustExist);
    }
}
