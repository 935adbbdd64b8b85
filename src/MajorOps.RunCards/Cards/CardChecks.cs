using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cards;

/// <summary>The rules within one card that a schema cannot state.</summary>
/// <remarks>They run on broken cards too, so that one run reports everything.</remarks>
internal sealed class CardChecks(DocumentNode card, FileFindings findings, DateTimeOffset now)
{
    private const int MaxSystemsInAdvice = 10;

    private readonly TimeZoneInfo _zone = AgencyCard.FindZone(card.TextOf("timeZone"));

    public void Run(string slug)
    {
        CheckSlug(slug);
        CheckReviewDate();
        CheckContactCount();
        CheckContactFields();

        var systemNames = CheckSystems();
        foreach (var window in card.ItemsOf("windows"))
        {
            if (systemNames is not null)
                CheckWindowSystems(window, systemNames);
            CheckWindowDates(window);
        }
    }

    private void CheckSlug(string fileSlug)
    {
        if (card["slug"] is not { Kind: NodeKind.Text } slug)
            return;
        if (slug.Text.Equals(fileSlug, StringComparison.OrdinalIgnoreCase))
            return;

        findings.Add(
            Rule.WrongSlug,
            slug.Position,
            $"The slug {Prose.Quote(slug.Text)} differs from the file name, {Prose.Quote(fileSlug)}. "
                + "Remove the line, or rename the file."
        );
    }

    private void CheckReviewDate()
    {
        if (CardBinder.BindLastReviewed(card) is not { } reviewDay)
            return;

        var hasDayBegun = Age.ReviewedAt(reviewDay, _zone, now) is not null;
        if (hasDayBegun)
            return;

        findings.Add(
            Rule.FutureReview,
            card["lastReviewed"]!.Position,
            "'lastReviewed' is in the future, so it does not count. "
                + "Give the day on which someone checked the card."
        );
    }

    private void CheckContactCount()
    {
        var contacts = card.FieldNamed("contacts");
        if (contacts is null)
            return;

        var entries = contacts.Value.Items;
        var hasOneContact = entries.Count == 1 && entries[0].Kind == NodeKind.Map;
        if (!hasOneContact)
            return;

        // A duplicate key may be a second contact that lacks its "- ".
        if (findings.All.Any(finding => finding.Rule == Rule.DuplicateKey))
            return;

        findings.Add(
            Rule.OneContact,
            contacts.Position,
            "The card has only one contact. Add a second, for the night when the first does not answer."
        );
    }

    private void CheckContactFields()
    {
        var fields = card.ItemsOf("contacts").SelectMany(contact => contact.Fields);
        foreach (var field in fields)
        {
            if (field.Value.Kind == NodeKind.Text)
                CheckContactField(field.Key, field.Value.Text, field.Value.Position);
        }
    }

    private void CheckContactField(string key, string text, Position position)
    {
        var mayBecomeLink = key is "onCall" or "phone";
        if (mayBecomeLink && Urls.RunsCode(text))
        {
            findings.Add(
                Rule.UnsafeContent,
                position,
                $"'{key}' is a {Urls.SchemeOf(text)}: link, which could run code, so it is left out. Replace it."
            );
        }
        else if (Contact.IsPlaceholder(text))
        {
            findings.Add(
                Rule.Placeholder,
                position,
                $"'{key}' holds placeholder text, {Prose.Quote(text)}. Fill it in before someone needs it."
            );
        }
        else if (key == "phone" && PhoneNumber.ToDialLink(text) is null)
        {
            findings.Add(
                Rule.CannotDial,
                position,
                $"{Prose.Quote(text)} cannot be dialled with a tap. "
                    + "Write one whole number in digits, such as +1 312 555 0100."
            );
        }
    }

    /// <summary>Reports systems that are listed twice, and returns the names of all.</summary>
    /// <returns>Null when there are none, or one has no readable name: a window may then mean that one.</returns>
    private List<string>? CheckSystems()
    {
        var systems = card["systems"]?.Items ?? [];
        var firstByFoldedName = new Dictionary<string, DocumentNode>();
        var areAllNamesKnown = systems.Count > 0;
        foreach (var system in systems)
        {
            if (system["name"] is not { Kind: NodeKind.Text } name)
            {
                areAllNamesKnown = false;
                continue;
            }

            var foldedName = TextNormaliser.FoldCaseAndAccents(name.Text);
            if (!firstByFoldedName.TryAdd(foldedName, name))
                ReportDuplicateSystem(name, firstByFoldedName[foldedName]);
        }

        if (!areAllNamesKnown)
            return null;

        return firstByFoldedName.Values.Select(name => name.Text).ToList();
    }

    private void ReportDuplicateSystem(DocumentNode name, DocumentNode first) =>
        findings.Add(
            Rule.DuplicateSystem,
            name.Position,
            $"Duplicate system: {Prose.Quote(name.Text)} is already listed on line {first.Position.Line}. "
                + "Merge the two entries."
        );

    private void CheckWindowSystems(DocumentNode window, List<string> systemNames)
    {
        foreach (var name in window.ItemsOf("systems"))
        {
            var isListed = systemNames.Exists(listed => SystemClass.SameName(listed, name.Text));
            if (isListed)
                continue;

            var advice = Suggestion.DidYouMean(name.Text, systemNames);
            if (advice.Length == 0)
            {
                var quotedNames = systemNames.Take(MaxSystemsInAdvice).Select(Prose.Quote);
                advice = $" It has {Prose.List(quotedNames, "and")}.";
            }
            findings.Add(
                Rule.UnknownSystem,
                name.Position,
                $"The window names {Prose.Quote(name.Text)}, which is not one of this card's systems.{advice}"
            );
        }
    }

    private void CheckWindowDates(DocumentNode window)
    {
        if (window.TextOf("repeats") != "never")
            return;

        // Only a date that was read without a finding has a shape.
        var from = window["from"];
        var to = window["to"];
        if (from?.Shape is null || to?.Shape is null)
            return;

        var span = WindowSchedule.Once(from.Text, to.Text);
        if (span.End <= span.Start)
        {
            findings.Add(
                Rule.ImpossibleDate,
                to.Position,
                $"The window ends ({to.Text}) before it starts ({from.Text}). Make 'to' later than 'from'."
            );
        }
        else if (WallClock.Latest(span.End, _zone) <= now)
        {
            var name = window.TextOf("name") ?? "";
            findings.Add(
                Rule.ExpiredWindow,
                to.Position,
                $"The window {Prose.Quote(name)} expired on {to.Text} and does not repeat. "
                    + "Remove it, or give its next dates."
            );
        }
    }
}
