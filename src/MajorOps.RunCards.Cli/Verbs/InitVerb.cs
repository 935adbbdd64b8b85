using System.CommandLine;
using LibGit2Sharp;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards init</c>: starts a card repository, and overwrites nothing.</summary>
internal static class InitVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "init",
            "Start a card repository: one card, settings, schemas, CODEOWNERS and a CI workflow."
        )
        {
            new Argument<string>("DIR") { Description = "Where to start it.", DefaultValueFactory = _ => "." },
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        var root = terminal.FullPath(parsed.GetRequiredValue<string>("DIR"));
        if (File.Exists(root))
            throw new UserFacingException($"{root} is a file. Give a folder.");
        EnsureHasNoCards(root);

        var starterFiles = new EmbeddedFolder(typeof(InitVerb).Assembly, "starter/");
        foreach (var name in starterFiles.Names)
            WriteIfMissing(Path.Join(root, name), starterFiles.Bytes(name), terminal);
        foreach (var name in EmbeddedFolder.Schemas.Names)
            WriteIfMissing(Path.Join(root, $"schemas/{name}"), EmbeddedFolder.Schemas.Bytes(name), terminal);

        CreateGitRepositoryIfMissing(root, terminal);
        PrintNextSteps(root, terminal);
        return ExitCode.Success;
    }

    private static void EnsureHasNoCards(string root)
    {
        foreach (var cardsFolder in CardRepository.CardsFolders)
        {
            var folder = Path.Join(root, cardsFolder, "agencies");
            var hasCards = Directory.Exists(folder) && Directory.EnumerateFiles(folder).Any(SiteMap.IsMarkdown);
            if (hasCards)
            {
                throw new UserFacingException(
                    $"{folder} already has cards, so nothing was changed. Add a card with 'runcards new agency SLUG'."
                );
            }
        }
    }

    private static void WriteIfMissing(string path, byte[] content, Terminal terminal)
    {
        if (Path.Exists(path))
        {
            terminal.Out.WriteLine($"kept     {terminal.ShortPath(path)} (already there)");
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
        terminal.Out.WriteLine($"created  {terminal.ShortPath(path)}");
    }

    private static void CreateGitRepositoryIfMissing(string root, Terminal terminal)
    {
        try
        {
            if (Repository.Discover(root) is not null)
                return;

            var gitFolder = Repository.Init(root);
            File.WriteAllText(Path.Join(gitFolder, "HEAD"), "ref: refs/heads/main\n");

            var shownPath = terminal.ShortPath(Path.Join(root, ".git"));
            terminal.Out.WriteLine($"created  {shownPath} (an empty git repository)");
        }
        catch (LibGit2SharpException e)
        {
            terminal.Note($"No git repository was started ({e.Message}). Run 'git init' if there is none.");
        }
    }

    private static void PrintNextSteps(string root, Terminal terminal)
    {
        var folder = terminal.ShortPath(root);
        var changeFolder = folder == "." ? "" : $"cd {folder}, then ";
        terminal.Note(
            $"\nNext: {changeFolder}edit runcards/agencies/service-desk.md, "
                + "run 'runcards validate', then 'runcards build', and commit it all."
        );
    }
}
