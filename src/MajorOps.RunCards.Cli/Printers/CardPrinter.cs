using System.Globalization;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Cards for a terminal, with what is needed first on top.</summary>
internal sealed class CardPrinter(Terminal terminal)
{
    private const int LabelWidth = 13;

    public void Print(Agency agency, DateTimeOffset now)
    {
        var card = agency.Card;
        var open = card.OpenWindows(now);
        var level = card.DefaultAlarmLevel.AtLeast(open.Max(window => window.AlarmLevel));
        terminal.Out.WriteLine(
            $"{terminal.Paint(Style.Bold, Words.OneLine(card.Name))} ({card.Slug}, {Words.OneLine(card.Division)})"
        );
        terminal.Out.WriteLine(Words.OneLine(card.ShortDescription));
        terminal.Out.WriteLine();
        Level(level, level > card.DefaultAlarmLevel ? $", raised from {card.DefaultAlarmLevel} by an open window" : "");
        Rows("Open now", open.Select(window => Describe(window, $"until {ClosesAt(window, card, now)}")), Style.Yellow);
        Rows("Call order", card.Contacts.Select((contact, index) => $"{index + 1}. {contact}"));
        Rows("Triggers", card.AlarmTriggers.Select(trigger => $"{trigger.AlarmLevel} {trigger.When}"));
        Rows(
            "Systems",
            card.Systems.Select(system =>
                $"{agency.LevelOf(system)} {system.Name}{(system.Aliases.Count > 0 ? $" ({string.Join(", ", system.Aliases)})" : "")}"
            )
        );
        Rows("Windows", card.Windows.Select(window => Describe(window, Schedule.Describe(window))));
        Rows("Time zone", card.TimeZone is null ? [] : [card.TimeZone]);
        Rows("Mutual aid", card.MutualAidAgencies.Count == 0 ? [] : [string.Join(", ", card.MutualAidAgencies)]);
        Rows("Updated", [Updated(agency, now)], agency.Age.IsStale(now) ? Style.Yellow : null);
        if (agency.Body.Source.Length > 0)
            terminal.Out.WriteLine($"\n{agency.Body.Source}");
    }

    public void Print(IReadOnlyList<Match> matches)
    {
        var best = matches[0];
        terminal.Out.WriteLine(
            $"{terminal.Paint(Style.Bold, Words.OneLine(Title(best)))} ({best.RunCardId ?? best.Agency}, Tier {best.Tier})"
        );
        Level(best.AlarmLevel, "");
        Rows("Call first", [best.FirstContact.ToString()]);
        Rows("Open now", best.OpenWindows, Style.Yellow);
        Rows("Why", [best.Reason]);
        Rows(
            "Or perhaps",
            matches
                .Skip(1)
                .Take(4)
                .Select(match => $"{match.AlarmLevel} {Title(match)} ({match.RunCardId ?? match.Agency})")
        );

        static string Title(Match match) =>
            match.System is null || match.System == match.Title ? match.Title : $"{match.Title}: {match.System}";
    }

    private static string Describe(Window window, string when) =>
        Prose.Dotted(
            $"{window.Name} ({window.Kind.ToString().ToLowerInvariant()})",
            when,
            string.Join(", ", window.Systems),
            window.AlarmLevel is { } floor ? $"at least {floor}" : null,
            window.Note
        );

    private static string ClosesAt(Window window, AgencyCard card, DateTimeOffset now) =>
        TimeZoneInfo
            .ConvertTime(window.OpenUntil(now, card.Zone())!.Value, card.Zone())
            .ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture);

    private static string Updated(Agency agency, DateTimeOffset now) =>
        Prose.Dotted(
            agency.Age.Since is { } since
                ? $"{Prose.Date(since)}, {Prose.Count(agency.Age.Days(now)!.Value, "day")} ago"
                : "unknown",
            agency.Age.IsStale(now) ? "STALE: confirm as you go" : null,
            agency.History.IsUncommitted ? "has an uncommitted edit" : null
        );

    private void Level(AlarmLevel level, string why) =>
        Rows(
            "Alarm level",
            [$"{level} ({level.SeverityName}: {level.Response}){why}"],
            level switch
            {
                AlarmLevel.Box3 => Style.Red,
                AlarmLevel.Box2 => Style.Yellow,
                _ => Style.Bold,
            }
        );

    private void Rows(string label, IEnumerable<string> rows, Style? style = null)
    {
        foreach (var (index, row) in rows.Select(Words.OneLine).Index())
            terminal.Out.WriteLine(
                terminal.Paint(Style.Faint, (index == 0 ? label : "").PadRight(LabelWidth))
                    + (style is { } paint ? terminal.Paint(paint, row) : row)
            );
    }
}
