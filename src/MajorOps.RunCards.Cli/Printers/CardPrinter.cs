using System.Globalization;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Prints cards on a terminal, with what is needed first on top.</summary>
internal sealed class CardPrinter(Terminal terminal)
{
    private const int LabelWidth = 13;
    private const int MaxAlternatives = 4;

    public void PrintAgency(Agency agency, DateTimeOffset now)
    {
        var card = agency.Card;
        PrintTitle(card.Name, $"{card.Slug}, {TextNormaliser.OneLine(card.Division)}");
        terminal.Out.WriteLine(TextNormaliser.OneLine(card.ShortDescription));
        terminal.Out.WriteLine();

        PrintLevelAndOpenWindows(card, now);
        PrintRows("Call order", card.Contacts.Select((contact, index) => $"{index + 1}. {contact}"));
        PrintRows("Triggers", card.AlarmTriggers.Select(trigger => $"{trigger.AlarmLevel} {trigger.When}"));
        PrintRows("Systems", card.Systems.Select(system => DescribeSystem(agency, system)));
        PrintRows("Windows", card.Windows.Select(window => DescribeWindow(window, WindowSchedule.Describe(window))));
        if (card.TimeZone is not null)
            PrintRow("Time zone", card.TimeZone);
        if (card.MutualAidAgencies.Count > 0)
            PrintRow("Mutual aid", string.Join(", ", card.MutualAidAgencies));

        Style? ageStyle = agency.Age.IsStale(now) ? Style.Yellow : null;
        PrintRow("Updated", DescribeAge(agency, now), ageStyle);

        if (agency.Body.Source.Length > 0)
            terminal.Out.WriteLine($"\n{agency.Body.Source}");
    }

    /// <summary>Prints the best match in full, and names a few others.</summary>
    public void PrintMatches(IReadOnlyList<Match> matches)
    {
        var best = matches[0];
        PrintTitle(GetTitle(best), $"{GetId(best)}, Tier {best.Tier}");
        PrintLevel(best.AlarmLevel);
        PrintRow("Call first", best.FirstContact.ToString());
        PrintRows("Open now", best.OpenWindows, Style.Yellow);
        PrintRow("Why", best.Reason);

        var alternatives = matches.Skip(1).Take(MaxAlternatives);
        PrintRows("Or perhaps", alternatives.Select(DescribeAlternative));
    }

    private void PrintTitle(string title, string details)
    {
        var boldTitle = terminal.Paint(Style.Bold, TextNormaliser.OneLine(title));
        terminal.Out.WriteLine($"{boldTitle} ({details})");
    }

    private void PrintLevelAndOpenWindows(AgencyCard card, DateTimeOffset now)
    {
        var openWindows = card.OpenWindows(now);
        var floor = openWindows.Max(window => window.AlarmLevel);
        var level = card.DefaultAlarmLevel.AtLeast(floor);
        if (level > card.DefaultAlarmLevel)
            PrintLevel(level, $", raised from {card.DefaultAlarmLevel} by an open window");
        else
            PrintLevel(level);

        var descriptions = openWindows.Select(window => DescribeOpenWindow(window, card, now));
        PrintRows("Open now", descriptions, Style.Yellow);
    }

    private void PrintLevel(AlarmLevel level, string suffix = "")
    {
        var style = level switch
        {
            AlarmLevel.Box3 => Style.Red,
            AlarmLevel.Box2 => Style.Yellow,
            _ => Style.Bold,
        };
        PrintRow("Alarm level", $"{level} ({level.SeverityName}: {level.Response}){suffix}", style);
    }

    // Only the first row shows the label.
    private void PrintRows(string label, IEnumerable<string> rows, Style? style = null)
    {
        foreach (var (index, row) in rows.Index())
            PrintRow(index == 0 ? label : "", row, style);
    }

    private void PrintRow(string label, string row, Style? style = null)
    {
        var text = TextNormaliser.OneLine(row);
        if (style is not null)
            text = terminal.Paint(style.Value, text);

        var paddedLabel = terminal.Paint(Style.Faint, label.PadRight(LabelWidth));
        terminal.Out.WriteLine(paddedLabel + text);
    }

    private static string GetId(Match match) => match.RunCardId ?? match.Agency;

    private static string GetTitle(Match match)
    {
        if (match.System is null || match.System == match.Title)
            return match.Title;

        return $"{match.Title}: {match.System}";
    }

    private static string DescribeAlternative(Match match) => $"{match.AlarmLevel} {GetTitle(match)} ({GetId(match)})";

    private static string DescribeSystem(Agency agency, SystemClass system)
    {
        var description = $"{agency.LevelOf(system)} {system.Name}";
        if (system.Aliases.Count == 0)
            return description;

        var aliases = string.Join(", ", system.Aliases);
        return $"{description} ({aliases})";
    }

    private static string DescribeOpenWindow(Window window, AgencyCard card, DateTimeOffset now)
    {
        var zone = card.Zone();
        var closesAt = TimeZoneInfo.ConvertTime(window.OpenUntil(now, zone)!.Value, zone);
        var closingTime = closesAt.ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture);
        return DescribeWindow(window, $"until {closingTime}");
    }

    private static string DescribeWindow(Window window, string when)
    {
        var kind = window.Kind.ToString().ToLowerInvariant();
        var systems = string.Join(", ", window.Systems);
        var floor = window.AlarmLevel is { } level ? $"at least {level}" : null;
        return Prose.JoinWithDots($"{window.Name} ({kind})", when, systems, floor, window.Note);
    }

    private static string DescribeAge(Agency agency, DateTimeOffset now)
    {
        var lastChecked = "unknown";
        if (agency.Age.LastCheckedAt is { } since)
        {
            var days = Prose.Count(agency.Age.Days(now)!.Value, "day");
            lastChecked = $"{Prose.Date(since)}, {days} ago";
        }

        var staleWarning = agency.Age.IsStale(now) ? "STALE: confirm as you go" : null;
        var editWarning = agency.History.IsUncommitted ? "has an uncommitted edit" : null;
        return Prose.JoinWithDots(lastChecked, staleWarning, editWarning);
    }
}
