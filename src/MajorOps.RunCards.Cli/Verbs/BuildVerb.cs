using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.Site.MkDocs;
using MajorOps.RunCards.Site.Output;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards build</c>: validates the cards, then writes the site or a MkDocs project.</summary>
internal static class BuildVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("build", "Validate the cards, then write the site.")
        {
            Flags.Root(),
            Flags.Text("--out", "DIR", "Where to write it. Default: _site, in the card repository."),
            Flags.Format("html", "mkdocs"),
            new Option<bool>("--no-cache") { Description = "Use nothing kept from an earlier run." },
            ServerClient.Flag(
                required: false,
                "Pull Tier 2 and 3 cards from here first. If it does not answer, the last snapshot is used."
            ),
            Flags.Now(),
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.Format == "html")
            IndexBuilder.Prepare();

        var repository = parsed.Repository(terminal);
        var outputPath = GetOutputPath(parsed, repository, terminal);
        var output = new OutputFolder(outputPath);

        string? pullFailure = null;
        if (parsed.Given("--server") is { } server)
            pullFailure = await TryPull(server, repository, terminal, cancellation);

        var now = parsed.Instant(terminal);
        var useCache = !parsed.GetValue<bool>("--no-cache");
        var catalog = ReadValidCatalog(repository, now, useCache, terminal);
        if (pullFailure is not null)
            terminal.Note($"warning: {pullFailure} {DescribeFallback(catalog, now)}");

        string nextStep;
        if (parsed.Format == "html")
        {
            output.Replace(write => HtmlSite.Write(catalog, write));
            var homePage = terminal.ShortPath(Path.Join(outputPath, "index.html"));
            nextStep = $"Open {homePage}";
        }
        else
        {
            output.Replace(write => MkDocsSite.Write(catalog, write));
            var configFile = terminal.ShortPath(Path.Join(outputPath, "mkdocs.yml"));
            nextStep = $"Next: mkdocs build --strict -f {configFile}";
        }

        var cards = Prose.Count(catalog.Agencies.Count + catalog.Cards.Count, "card");
        var guides = Prose.Count(catalog.Guides.Count, "guide");
        terminal.Out.WriteLine($"Built {cards} and {guides}. {nextStep}");
        return ExitCode.Success;
    }

    private static string GetOutputPath(ParseResult parsed, CardRepository repository, Terminal terminal)
    {
        var given = parsed.Given("--out");
        var path = given is null ? Path.Join(repository.Root, "_site") : terminal.FullPath(given);
        if (OverlapsCards(path, repository))
        {
            throw new UserFacingException(
                $"{path} overlaps the cards themselves, so it was left alone. Give --out a folder of its own."
            );
        }
        return path;
    }

    private static bool OverlapsCards(string path, CardRepository repository)
    {
        if (RealPath.IsInside(repository.Root, path))
            return true;

        var cardsFolders = CardRepository.CardsFolders.Select(name => Path.Join(repository.Root, name));
        return cardsFolders.Any(folder => RealPath.IsInside(path, folder));
    }

    /// <summary>Returns why the server could not be reached, or null when its cards were pulled.</summary>
    private static async Task<string?> TryPull(
        string server,
        CardRepository repository,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        // A refused token is not an outage: it fails the build, or the site would go on ageing unnoticed.
        try
        {
            await PullVerb.Pull(server, repository, terminal, cancellation);
            return null;
        }
        catch (ServerAwayException e)
        {
            return e.Message;
        }
    }

    private static Catalog ReadValidCatalog(
        CardRepository repository,
        DateTimeOffset now,
        bool useCache,
        Terminal terminal
    )
    {
        var report = CatalogReader.Read(repository, now, useCache: useCache);
        report.EnsureHasCards(repository);
        foreach (var finding in report.Findings)
            terminal.Note(finding.ToString());

        if (report.HasErrors)
        {
            var validation = new ValidationReport(repository.Root, report.CardPaths.Count, report.Findings);
            throw new UserFacingException($"{validation.Summarise()} Nothing was built.");
        }
        return report.Catalog;
    }

    private static string DescribeFallback(Catalog catalog, DateTimeOffset now)
    {
        if (catalog.SnapshotTakenAt is not { } takenAt)
            return "There is no earlier snapshot, so the site has Tier 1 cards only.";

        return "Tier 2 and 3 cards come from the last snapshot, "
            + $"which is {Prose.RoughDuration(now - takenAt)} old ({Prose.DateAndTime(takenAt)}).";
    }
}
