using System.Globalization;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cards;

/// <summary>Gives a normalised tree that passed its schema its types.</summary>
internal static class CardBinder
{
    public static AgencyCard Bind(string slug, Node card)
    {
        List<SystemClass> systems =
        [
            .. card.ItemsOf("systems")
                .Select(system => new SystemClass(system.TextOf("name")!, Level(system), system.TextsOf("aliases"))),
        ];
        return new AgencyCard(
            slug,
            card.TextOf("name")!,
            card.TextOf("shortDescription")!,
            card.TextOf("division")!,
            Level(card, "defaultAlarmLevel")!.Value,
            card.TextOf("timeZone"),
            LastReviewed(card),
            card.TextsOf("aliases"),
            [.. card.ItemsOf("contacts").Select(BindContact)],
            systems,
            [
                .. card.ItemsOf("alarmTriggers")
                    .Select(trigger => new AlarmTrigger(trigger.TextOf("when")!, Level(trigger)!.Value)),
            ],
            [
                .. card.TextsOf("mutualAidAgencies")
                    .Select(other => other.ToLowerInvariant())
                    .Where(other => other != slug)
                    .Distinct(),
            ],
            [.. card.ItemsOf("windows").Select(window => BindWindow(window, systems))]
        );
    }

    public static DateOnly? LastReviewed(Node card) =>
        card.TextOf("lastReviewed") is { } date ? DateOnly.ParseExact(date, "O", CultureInfo.InvariantCulture) : null;

    private static Contact BindContact(Node contact) =>
        new(
            contact.TextOf("role")!,
            contact.TextOf("name"),
            contact.TextOf("team"),
            Harmless(contact.TextOf("phone")),
            contact.TextOf("email"),
            Harmless(contact.TextOf("onCall"))
        );

    private static Window BindWindow(Node window, List<SystemClass> systems) =>
        new(
            window.TextOf("name")!,
            Enum.Parse<WindowKind>(window.TextOf("kind")!, ignoreCase: true),
            Enum.Parse<Repeats>(window.TextOf("repeats")!, ignoreCase: true),
            [.. window.TextsOf("days").Distinct().Select(day => new WindowDay(day))],
            window.TextOf("from"),
            window.TextOf("to"),
            [
                .. window
                    .TextsOf("systems")
                    .Select(name => systems.Find(system => SystemClass.SameName(system.Name, name))?.Name ?? name),
            ],
            Level(window),
            window.TextOf("note")
        );

    private static AlarmLevel? Level(Node node, string key = "alarmLevel") => AlarmLevels.Parse(node.TextOf(key));

    private static string? Harmless(string? text) => text is not null && Urls.RunsCode(text) ? null : text;
}
