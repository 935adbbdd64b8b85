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
            Flags.Now(),
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        var (repository, now) = (parsed.Repository(terminal), parsed.Instant(terminal));
        var path = parsed.Given("--out") is { } given ? terminal.FullPath(given) : Path.Join(repository.Root, "_site");
        if (RealPath.IsInside(repository.Root, path) || CardRepository.CardsFolders.Any(folder => RealPath.IsInside(path, Path.Join(repository.Root, folder))))
            throw new RefusalException($"{path} overlaps the cards themselves, so it was left alone. Give --out a folder of its own.");
        var output = new OutputFolder(path);

        var report = CatalogReader.Read(repository, now, useCache: !parsed.GetValue<bool>("--no-cache")).WithCards(repository);
        foreach (var finding in report.Findings)
            terminal.Note(finding.ToString());
        if (report.HasErrors)
            throw new RefusalException($"{FindingsPrinter.Summary(new(repository.Root, report.CardPaths.Count, report.Findings))} Nothing was built.");

        var catalog = report.Catalog;
        var isHtml = parsed.Format == "html";
        output.Replace(isHtml ? write => HtmlSite.Write(catalog, write) : write => MkDocsSite.Write(catalog, write));
        var next = isHtml ? $"Open {terminal.ShortPath(Path.Join(path, "index.html"))}" : $"Next: mkdocs build --strict -f {terminal.ShortPath(Path.Join(path, "mkdocs.yml"))}";
        terminal.Out.WriteLine($"Built {Prose.Count(catalog.Agencies.Count, "card")} and {Prose.Count(catalog.Guides.Count, "guide")}. {next}");
        return ExitCode.Success;
    }
}
