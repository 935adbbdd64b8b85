using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Prints lookup's answer: the best match in full, and then where else to turn.</summary>
internal sealed class LookupPrinter(Terminal terminal)
{
    private const int MaxAlternatives = 4;

    private readonly RowPrinter _rows = new(terminal);

    public void Print(LookupAnswer answer, string words)
    {
        var asksForGuide = answer.Guides is [{ Confidence: MatchConfidence.Strong }, ..];
        if (asksForGuide)
        {
            _rows.PrintRows("Guide", answer.Guides.Select(DescribeGuide));
            _rows.PrintRows("Or perhaps", answer.Matches.Take(MaxAlternatives).Select(DescribeAlternative));
            return;
        }

        if (answer.Matches.Count == 0)
            terminal.Out.WriteLine($"No card matches {Prose.Quote(words)}. Try the name of the system or the agency.");
        else
            PrintMatches(answer.Matches);

        _rows.PrintRows("Guide", answer.Guides.Select(DescribeGuide));
        if (answer.FallbackAgency is { } fallback)
            _rows.PrintRow("In doubt", $"{fallback.Title} ({fallback.Agency}): {fallback.FirstContact}");

        _rows.PrintRows("Agencies", answer.Agencies.Select(agency => $"{agency.Title} ({agency.Agency})"));
    }

    private void PrintMatches(IReadOnlyList<Match> matches)
    {
        var best = matches[0];
        _rows.PrintTitle(GetTitle(best), $"{GetId(best)}, Tier {best.Tier}");
        if (best.IsGuess())
            _rows.PrintRow("Match", "weak: this is a guess, so check it before you call", Style.Yellow);

        _rows.PrintLevel(best.AlarmLevel);
        _rows.PrintRow("Call first", best.FirstContact.ToString());
        _rows.PrintRows("Open now", best.OpenWindows, Style.Yellow);
        _rows.PrintRow("Why", best.Reason);

        var alternatives = matches.Skip(1).Take(MaxAlternatives);
        _rows.PrintRows("Or perhaps", alternatives.Select(DescribeAlternative));
    }

    private static string GetId(Match match) => match.RunCardId ?? match.Agency;

    private static string GetTitle(Match match)
    {
        if (match.System is null || match.System == match.Title)
            return match.Title;

        return $"{match.Title}: {match.System}";
    }

    private static string DescribeAlternative(Match match) => $"{match.AlarmLevel} {GetTitle(match)} ({GetId(match)})";

    private static string DescribeGuide(GuideMatch guide) => $"{guide.Title} ({guide.Path})";
}
