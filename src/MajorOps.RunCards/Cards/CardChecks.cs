using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cards;

/// <summary>The rules within one card that a schema cannot state. They run on broken cards too, so one run reports everything.</summary>
internal sealed class CardChecks(Node card, FileFindings findings, DateTimeOffset now)
{
    private readonly TimeZoneInfo _zone = card.TextOf("timeZone") is { } id
        ? TimeZoneInfo.FindSystemTimeZoneById(id)
        : TimeZoneInfo.Utc;

    public void Run(string slug)
    {
        if (
            card["slug"] is { Kind: NodeKind.Text } given
            && !given.Text.Equals(slug, StringComparison.OrdinalIgnoreCase)
        )
            findings.Add(
                Rule.WrongSlug,
                given.Position,
                $"The slug {Prose.Quote(given.Text)} differs from the file name, {Prose.Quote(slug)}. Remove the line, or rename the file."
            );
        if (CardBinder.LastReviewed(card) is { } reviewed && Age.ReviewedAt(reviewed, _zone, now) is null)
            findings.Add(
                Rule.FutureReview,
                card["lastReviewed"]!.Position,
                "'lastReviewed' is in the future, so it does not count. Give the day on which someone checked the card."
            );

        CheckContacts();
        var systems = CheckSystems();
        foreach (var window in card.ItemsOf("windows"))
        {
            CheckWindowSystems(window, systems);
            CheckWindowDates(window);
        }
    }

    private void CheckContacts()
    {
        if (
            card.FieldNamed("contacts") is { Value.Items: [{ Kind: NodeKind.Map }] } only
            && !findings.All.Any(finding => finding.Rule == Rule.DuplicateKey)
        )
            findings.Add(
                Rule.OneContact,
                only.Position,
                "The card has only one contact. Add a second, for the night when the first does not answer."
            );

        foreach (var (key, _, value, _) in card.ItemsOf("contacts").SelectMany(contact => contact.Fields))
        {
            if (value.Kind != NodeKind.Text)
                continue;
            if (key is "onCall" or "phone" && Urls.RunsCode(value.Text))
                findings.Add(
                    Rule.UnsafeContent,
                    value.Position,
                    $"'{key}' is a {Urls.SchemeOf(value.Text)}: link, which could run code, so it is left out. Replace it."
                );
            else if (Contact.IsPlaceholder(value.Text))
                findings.Add(
                    Rule.Placeholder,
                    value.Position,
                    $"'{key}' holds placeholder text, {Prose.Quote(value.Text)}. Fill it in before someone needs it."
                );
            else if (key == "phone" && PhoneNumber.DialLink(value.Text) is null)
                findings.Add(
                    Rule.CannotDial,
                    value.Position,
                    $"{Prose.Quote(value.Text)} cannot be dialled with a tap. Write one whole number in digits, such as +1 312 555 0100."
                );
        }
    }

    // Null when a system has no readable name: a window may then name it, unknown to us.
    private List<string>? CheckSystems()
    {
        var first = new Dictionary<string, Node>();
        var complete = card["systems"] is { Items.Count: > 0 };
        foreach (var system in card["systems"]?.Items ?? [])
        {
            if (system["name"] is not { Kind: NodeKind.Text } name)
                complete = false;
            else if (!first.TryAdd(Words.Fold(name.Text), name))
                findings.Add(
                    Rule.DuplicateSystem,
                    name.Position,
                    $"Duplicate system: {Prose.Quote(name.Text)} is already listed on line {first[Words.Fold(name.Text)].Position.Line}. Merge the two entries."
                );
        }
        return complete ? [.. first.Values.Select(name => name.Text)] : null;
    }

    private void CheckWindowSystems(Node window, List<string>? systems)
    {
        if (systems is null)
            return;
        foreach (
            var name in window
                .ItemsOf("systems")
                .Where(name => !systems.Exists(system => SystemClass.SameName(system, name.Text)))
        )
        {
            var advice = Suggestion.DidYouMean(name.Text, systems) is { Length: > 0 } near
                ? near
                : $" It has {Prose.List(systems.Take(10).Select(Prose.Quote), "and")}.";
            findings.Add(
                Rule.UnknownSystem,
                name.Position,
                $"The window names {Prose.Quote(name.Text)}, which is not one of this card's systems.{advice}"
            );
        }
    }

    private void CheckWindowDates(Node window)
    {
        if (
            window.TextOf("repeats") != "never"
            || window["from"] is not { Shape: not null } from
            || window["to"] is not { Shape: not null } to
        )
            return;
        var span = Schedule.Once(from.Text, to.Text);
        if (span.End <= span.Start)
            findings.Add(
                Rule.ImpossibleDate,
                to.Position,
                $"The window ends ({to.Text}) before it starts ({from.Text}). Make 'to' later than 'from'."
            );
        else if (WallClock.Latest(span.End, _zone) <= now)
            findings.Add(
                Rule.ExpiredWindow,
                to.Position,
                $"The window {Prose.Quote(window.TextOf("name") ?? "")} expired on {to.Text} and does not repeat. Remove it, or give its next dates."
            );
    }
}
