using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class ShowVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("show", "Print one card.")
        {
            new Argument<string>("SLUG") { Description = "The card's file name, without .md." },
            Flags.Root(),
            Flags.Format("text", "json"),
            Flags.Now(),
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        var (repository, now) = (parsed.Repository(terminal), parsed.Instant(terminal));
        var typed = parsed.GetRequiredValue<string>("SLUG");
        var slug = SiteMap.IsMarkdown(typed) ? SiteMap.SlugOf(typed) : typed.ToLowerInvariant();
        var report = CatalogReader.Read(repository, now).WithCards(repository);
        var paths = report.CardPaths.Where(path => SiteMap.SlugOf(path) == slug).ToList();
        if (paths.Count == 0)
            throw new UsageException(
                $"There is no card {Prose.Quote(typed)}.{Suggestion.DidYouMean(slug, report.CardPaths.Select(SiteMap.SlugOf))} To search by other words, use 'runcards lookup'."
            );

        // A mistake in another card must not keep this one from the person who needs it.
        foreach (
            var finding in report.Findings.Where(finding =>
                finding.Rule == Rule.HistoryUnknown
                || (
                    paths.Contains(finding.File)
                    && (finding.Severity == Severity.Error || finding.Rule == Rule.LegacyEncoding)
                )
            )
        )
            terminal.Note(finding.ToString());
        if (report.Catalog.AgenciesBySlug().GetValueOrDefault(slug) is not { } agency)
            throw new RefusalException($"{paths[0]} cannot be shown until its errors are fixed.");

        if (parsed.Format == "json")
            terminal.Out.WriteLine(JsonSerializer.Serialize(AgencyView.Of(agency, now), JsonFormat.Indented));
        else
            new CardPrinter(terminal).Print(agency, now);
        return ExitCode.Success;
    }
}
