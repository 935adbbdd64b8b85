using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Printers;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards show</c>: prints one agency's card.</summary>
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
        var repository = parsed.Repository(terminal);
        var now = parsed.Instant(terminal);
        var typed = parsed.GetRequiredValue<string>("SLUG");
        var slug = SiteMap.IsMarkdown(typed) ? SiteMap.SlugOf(typed) : typed.ToLowerInvariant();

        var report = CatalogReader.Read(repository, now);
        report.EnsureHasCards(repository);

        var paths = report.CardPaths.Where(path => SiteMap.SlugOf(path) == slug).ToList();
        if (paths.Count == 0)
        {
            var suggestion = Suggestion.DidYouMean(slug, report.CardPaths.Select(SiteMap.SlugOf));
            throw new UsageException(
                $"There is no card {Prose.Quote(typed)}.{suggestion} To search by other words, use 'runcards lookup'."
            );
        }

        PrintRelevantFindings(report, paths, terminal);
        if (!report.Catalog.AgenciesBySlug().TryGetValue(slug, out var agency))
            throw new UserFacingException($"{paths[0]} cannot be shown until its errors are fixed.");

        if (parsed.Format == "json")
            terminal.Out.WriteLine(JsonSerializer.Serialize(AgencyView.Of(agency, now), JsonFormat.Indented));
        else
            new CardPrinter(terminal).PrintAgency(agency, now);

        return ExitCode.Success;
    }

    // A mistake in another card must not keep this one from the person who needs it.
    private static void PrintRelevantFindings(CatalogReport report, List<string> paths, Terminal terminal)
    {
        foreach (var finding in report.Findings)
        {
            var isInThisCard = paths.Contains(finding.File);
            var affectsContent = finding.Severity == Severity.Error || finding.Rule == Rule.LegacyEncoding;
            if (finding.Rule == Rule.HistoryUnknown || (isInThisCard && affectsContent))
                terminal.Note(finding.ToString());
        }
    }
}
