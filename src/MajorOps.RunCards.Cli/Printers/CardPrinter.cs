using System.Globalization;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Prints a card on a terminal, with what is needed first on top.</summary>
internal sealed class CardPrinter(Terminal terminal)
{
    private readonly RowPrinter _rows = new(terminal);

    public void PrintAgency(Agency agency, DateTimeOffset now)
    {
        var card = agency.Card;
        _rows.PrintTitle(card.Name, $"{card.Slug}, {TextNormaliser.OneLine(card.Division)}");
        terminal.Out.WriteLine(TextNormaliser.OneLine(card.ShortDescription));
        terminal.Out.WriteLine();

        PrintLevelAndOpenWindows(card, now);
        _rows.PrintRows("Call order", card.Contacts.Select((contact, index) => $"{index + 1}. {contact}"));
        _rows.PrintRows("Triggers", card.AlarmTriggers.Select(trigger => $"{trigger.AlarmLevel} {trigger.When}"));
        _rows.PrintRows("Systems", card.Systems.Select(system => DescribeSystem(agency, system)));
        _rows.PrintRows(
            "Windows",
            card.Windows.Select(window => DescribeWindow(window, WindowSchedule.Describe(window)))
        );
        if (card.TimeZone is not null)
            _rows.PrintRow("Time zone", card.TimeZone);
        if (card.MutualAidAgencies.Count > 0)
            _rows.PrintRow("Mutual aid", string.Join(", ", card.MutualAidAgencies));

        Style? ageStyle = agency.Age.IsStale(now) ? Style.Yellow : null;
        _rows.PrintRow("Updated", DescribeAge(agency, now), ageStyle);

        if (agency.Body.Source.Length > 0)
            terminal.Out.WriteLine($"\n{agency.Body.Source}");
    }

    private void PrintLevelAndOpenWindows(AgencyCard card, DateTimeOffset now)
    {
        var openWindows = card.OpenWindows(now);
        var floor = openWindows.Max(window => window.AlarmLevel);
        var level = card.DefaultAlarmLevel.AtLeast(floor);
        if (level > card.DefaultAlarmLevel)
            _rows.PrintLevel(level, $", raised from {card.DefaultAlarmLevel} by an open window");
        else
            _rows.PrintLevel(level);

        var descriptions = openWindows.Select(window => DescribeOpenWindow(window, card, now));
        _rows.PrintRows("Open now", descriptions, Style.Yellow);
    }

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
