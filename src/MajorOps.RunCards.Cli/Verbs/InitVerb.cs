using System.CommandLine;
using LibGit2Sharp;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class InitVerb
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "Where to start it.", DefaultValueFactory = _ => "." };
        var command = new Command(
            "init",
            "Start a card repository: one card, settings, schemas, CODEOWNERS and a CI workflow."
        )
        {
            folder,
        };
        command.SetAction(parsed => Run(terminal.FullPath(parsed.GetRequiredValue(folder)), terminal));
        return command;
    }

    private static int Run(string root, Terminal terminal)
    {
        if (File.Exists(root))
            throw new RefusalException($"{root} is a file. Give a folder.");
        if (
            CardRepository
                .CardsFolders.Select(cards => Path.Join(root, cards, "agencies"))
                .FirstOrDefault(cards =>
                    Directory.Exists(cards) && Directory.EnumerateFiles(cards).Any(SiteMap.IsMarkdown)
                ) is
            { } existing
        )
            throw new RefusalException(
                $"{existing} already has cards, so nothing was changed. Add a card with 'runcards new agency SLUG'."
            );

        var starter = new Embedded(typeof(InitVerb).Assembly, "starter/");
        var files = starter
            .Names.Select(name => (name, starter.Bytes(name)))
            .Concat(Embedded.Schemas.Names.Select(name => ($"schemas/{name}", Embedded.Schemas.Bytes(name))));
        foreach (var (name, content) in files)
        {
            var path = Path.Join(root, name);
            if (Path.Exists(path))
            {
                terminal.Out.WriteLine($"kept     {terminal.ShortPath(path)} (already there)");
                continue;
            }
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, content);
            terminal.Out.WriteLine($"created  {terminal.ShortPath(path)}");
        }

        StartGit(root, terminal);
        var enter = terminal.ShortPath(root) is var place and not "." ? $"cd {place}, then " : "";
        terminal.Note(
            $"\nNext: {enter}edit runcards/agencies/service-desk.md, run 'runcards validate', then 'runcards build', and commit it all."
        );
        return ExitCode.Success;
    }

    private static void StartGit(string root, Terminal terminal)
    {
        try
        {
            if (Repository.Discover(root) is not null)
                return;
            File.WriteAllText(Path.Join(Repository.Init(root), "HEAD"), "ref: refs/heads/main\n");
            terminal.Out.WriteLine($"created  {terminal.ShortPath(Path.Join(root, ".git"))} (an empty git repository)");
        }
        catch (LibGit2SharpException e)
        {
            terminal.Note($"No git repository was started ({e.Message}). Run 'git init' if there is none.");
        }
    }
}
