using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.Site.MkDocs;
using MajorOps.RunCards.Site.Output;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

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
        var repository = parsed.Repository(terminal);
        var path = parsed.Given("--out") is { } given ? terminal.FullPath(given) : Path.Join(repository.Root, "_site");
        if (
            RealPath.IsInside(repository.Root, path)
            || CardRepository.CardsFolders.Any(folder => RealPath.IsInside(path, Path.Join(repository.Root, folder)))
        )
            throw new RefusalException(
                $"{path} overlaps the cards themselves, so it was left alone. Give --out a folder of its own."
            );
        var output = new OutputFolder(path);
        var away = parsed.Given("--server") is { } server
            ? await TryPull(server, repository, terminal, cancellation)
            : null;

        var now = parsed.Instant(terminal);
        var report = CatalogReader
            .Read(repository, now, useCache: !parsed.GetValue<bool>("--no-cache"))
            .WithCards(repository);
        foreach (var finding in report.Findings)
            terminal.Note(finding.ToString());
        if (report.HasErrors)
            throw new RefusalException(
                $"{FindingsPrinter.Summary(new(repository.Root, report.CardPaths.Count, report.Findings))} Nothing was built."
            );

        var catalog = report.Catalog;
        if (away is not null)
        {
            terminal.Note(
                catalog.SnapshotTakenAt is { } taken
                    ? $"warning: {away} Tier 2 and 3 cards come from the last snapshot, which is {Prose.Span(now - taken)} old ({Prose.DateAndTime(taken)})."
                    : $"warning: {away} There is no earlier snapshot, so the site has Tier 1 cards only."
            );
        }

        var isHtml = parsed.Format == "html";
        output.Replace(isHtml ? write => HtmlSite.Write(catalog, write) : write => MkDocsSite.Write(catalog, write));
        var next = isHtml
            ? $"Open {terminal.ShortPath(Path.Join(path, "index.html"))}"
            : $"Next: mkdocs build --strict -f {terminal.ShortPath(Path.Join(path, "mkdocs.yml"))}";
        terminal.Out.WriteLine(
            $"Built {Prose.Count(catalog.Agencies.Count + catalog.Cards.Count, "card")} and {Prose.Count(catalog.Guides.Count, "guide")}. {next}"
        );
        return ExitCode.Success;
    }

    // A refused token is not an outage: it fails the build, or the site would go on ageing unnoticed.
    private static async Task<string?> TryPull(
        string server,
        CardRepository repository,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        try
        {
            await PullVerb.Pull(server, repository, terminal, cancellation);
            return null;
        }
        catch (ServerAwayException away)
        {
            return away.Message;
        }
    }
}
