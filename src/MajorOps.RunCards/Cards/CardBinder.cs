using System.Globalization;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cards;

/// <summary>Builds an <see cref="AgencyCard"/> from a normalised tree that has passed its schema.</summary>
internal static class CardBinder
{
    public static AgencyCard Bind(string slug, DocumentNode card)
    {
        var systems = card.ItemsOf("systems").Select(BindSystem).ToList();
        return new AgencyCard(
            Slug: slug,
            Name: card.TextOf("name")!,
            ShortDescription: card.TextOf("shortDescription")!,
            Division: card.TextOf("division")!,
            DefaultAlarmLevel: AlarmLevels.Parse(card.TextOf("defaultAlarmLevel"))!.Value,
            TimeZone: card.TextOf("timeZone"),
            LastReviewed: BindLastReviewed(card),
            Aliases: card.TextsOf("aliases"),
            Contacts: [.. card.ItemsOf("contacts").Select(BindContact)],
            Systems: systems,
            AlarmTriggers: [.. card.ItemsOf("alarmTriggers").Select(BindAlarmTrigger)],
            MutualAidAgencies: BindMutualAid(card, slug),
            Windows: [.. card.ItemsOf("windows").Select(window => BindWindow(window, systems))]
        );
    }

    public static DateOnly? BindLastReviewed(DocumentNode card)
    {
        var date = card.TextOf("lastReviewed");
        return date is null ? null : DateOnly.ParseExact(date, "O", CultureInfo.InvariantCulture);
    }

    private static SystemClass BindSystem(DocumentNode system) =>
        new(system.TextOf("name")!, BindAlarmLevel(system), system.TextsOf("aliases"));

    private static AlarmTrigger BindAlarmTrigger(DocumentNode trigger) =>
        new(trigger.TextOf("when")!, BindAlarmLevel(trigger)!.Value);

    private static Contact BindContact(DocumentNode contact) =>
        new(
            Role: contact.TextOf("role")!,
            Name: contact.TextOf("name"),
            Team: contact.TextOf("team"),
            Phone: DropIfRunsCode(contact.TextOf("phone")),
            Email: contact.TextOf("email"),
            OnCall: DropIfRunsCode(contact.TextOf("onCall"))
        );

    private static IReadOnlyList<string> BindMutualAid(DocumentNode card, string ownSlug)
    {
        var slugs = card.TextsOf("mutualAidAgencies").Select(slug => slug.ToLowerInvariant());
        return [.. slugs.Where(slug => slug != ownSlug).Distinct()];
    }

    private static Window BindWindow(DocumentNode window, List<SystemClass> systems)
    {
        var kind = Enum.Parse<WindowKind>(window.TextOf("kind")!, ignoreCase: true);
        var repeats = Enum.Parse<Repeats>(window.TextOf("repeats")!, ignoreCase: true);
        var days = window.TextsOf("days").Distinct().Select(day => new WindowDay(day));
        var systemNames = window.TextsOf("systems").Select(name => SpellAsListed(name, systems));
        return new Window(
            window.TextOf("name")!,
            kind,
            repeats,
            [.. days],
            window.TextOf("from"),
            window.TextOf("to"),
            [.. systemNames],
            BindAlarmLevel(window),
            window.TextOf("note")
        );
    }

    /// <summary>A system's name as the card's own list spells it; as typed, when the list lacks it.</summary>
    private static string SpellAsListed(string name, List<SystemClass> systems)
    {
        var listed = systems.Find(system => SystemClass.SameName(system.Name, name));
        return listed?.Name ?? name;
    }

    private static AlarmLevel? BindAlarmLevel(DocumentNode owner) => AlarmLevels.Parse(owner.TextOf("alarmLevel"));

    private static string? DropIfRunsCode(string? text) => text is not null && Urls.RunsCode(text) ? null : text;
}
