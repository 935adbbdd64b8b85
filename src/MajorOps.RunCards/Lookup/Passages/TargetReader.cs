using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Markdown;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Lookup;

/// <summary>Turns everything that a catalog says into passages, each under the target that it speaks for.</summary>
internal sealed class TargetReader
{
    private readonly Dictionary<string, CardTarget> _agenciesByAddress;

    private TargetReader(Catalog catalog) =>
        _agenciesByAddress = catalog.Agencies.ToDictionary(
            agency => Urls.EscapePath(agency.Address),
            agency => new CardTarget(agency, system: null)
        );

    /// <summary>The targets by owner: a list for each agency, and then one for each guide.</summary>
    /// <remarks>Between equal scores the earlier wins, so an agency's more specific targets come first.</remarks>
    public static List<List<Target>> Read(Catalog catalog)
    {
        var reader = new TargetReader(catalog);
        var teamCards = catalog.Cards.OrderByDescending(card => card.Card.Tier).Select(ReadTeamCard);
        var agencyCards = catalog.Agencies.SelectMany(reader.ReadAgency);
        var byAgency = teamCards.Concat(agencyCards).GroupBy(target => target.Agency.Slug);

        var owners = byAgency.Select(targets => targets.ToList<Target>()).ToList();
        foreach (var guide in catalog.Guides)
            owners.Add([reader.ReadGuide(guide)]);

        return owners;
    }

    private List<CardTarget> ReadAgency(Agency agency)
    {
        var card = agency.Card;
        var systems = card.Systems.Select(system => ReadSystem(agency, system)).ToList();
        var whole = _agenciesByAddress[Urls.EscapePath(agency.Address)];

        AddLabels(whole, PassageKind.Title, [card.Name]);
        AddLabels(whole, PassageKind.Alias, card.Aliases);
        AddLabels(whole, PassageKind.Slug, [card.Slug]);
        AddLabels(whole, PassageKind.Division, [card.Division]);
        AddLabels(whole, PassageKind.Contact, card.Contacts.SelectMany(ListNames));
        AddSentences(whole, PassageKind.Description, card.ShortDescription);
        whole.Passages.AddRange(card.AlarmTriggers.Select(ReadTrigger));
        AddBody(whole, agency.Body);

        foreach (var window in card.Windows)
            AddWindow(window, whole, systems);

        return [.. systems, whole];
    }

    private static CardTarget ReadSystem(Agency agency, SystemClass system)
    {
        var target = new CardTarget(agency, system);
        AddLabels(target, PassageKind.System, [system.Name]);
        AddLabels(target, PassageKind.Alias, system.Aliases);
        return target;
    }

    private static IEnumerable<string?> ListNames(Contact contact) => [contact.Role, contact.Team, contact.Name];

    private static Passage ReadTrigger(AlarmTrigger trigger) =>
        new(PassageKind.Trigger, TextNormaliser.OneLine(trigger.When)) { Level = trigger.AlarmLevel };

    // A window on one system speaks for that system, so that the match has the system's level.
    private static void AddWindow(Window window, CardTarget whole, List<CardTarget> systems)
    {
        var target = window.Systems is [var name] ? systems.Find(system => system.System!.Name == name) : null;
        AddLabels(target ?? whole, PassageKind.Window, [window.Name]);
        AddSentences(target ?? whole, PassageKind.Window, window.Note);
    }

    private GuideTarget ReadGuide(Guide guide)
    {
        var target = new GuideTarget(guide);
        AddLabels(target, PassageKind.Title, [guide.Title]);
        AddBody(target, guide.Body);
        return target;
    }

    private void AddBody(Target target, Body body)
    {
        foreach (var sentence in SentenceReader.ReadHtml(body.Html))
        {
            var linkedCards = sentence.Links.Count == 0 ? [] : FindLinkedCards(sentence);
            foreach (var linked in linkedCards)
                linked.Passages.Add(new Passage(PassageKind.Referral, sentence.Text));

            // A guide competes with no card, so it keeps the sentence too.
            if (linkedCards.Length == 0 || target is GuideTarget)
            {
                var kind = sentence.IsHeading ? PassageKind.Heading : PassageKind.Text;
                target.Passages.Add(new Passage(kind, sentence.Text));
            }
        }
    }

    private CardTarget[] FindLinkedCards(Sentence sentence)
    {
        var cards = new List<CardTarget>();
        foreach (var link in sentence.Links)
        {
            var address = link.Split('#')[0].TrimStart('.', '/');
            if (_agenciesByAddress.TryGetValue(address, out var card) && !cards.Contains(card))
                cards.Add(card);
        }

        return [.. cards];
    }

    private static CardTarget ReadTeamCard(CatalogCard placed)
    {
        var target = new CardTarget(placed.Agency, placed.System, placed);
        if (placed.Card.Content is Tier3Content application)
            AddApplication(target, application);
        else if (placed.Play is { } play)
            AddPlay(target, play);

        return target;
    }

    // Dependencies and the report's needs name other agencies' things, so they are left out.
    private static void AddPlay(CardTarget target, Tier2Content play)
    {
        AddLabels(target, PassageKind.System, [play.SystemCategory ?? target.Title]);
        AddLabels(target, PassageKind.Title, [target.Title]);
        AddLabels(target, PassageKind.Alias, target.System?.Aliases ?? []);
        AddSentences(target, PassageKind.Impact, play.TypicalBusinessImpact);
        AddSentences(target, PassageKind.Text, play.CanTemplate.Conditions);
        AddSentences(target, PassageKind.Step, play.CanTemplate.Actions);
        AddSentences(target, PassageKind.Text, play.VendorSlaNote);
        AddSentences(target, PassageKind.Text, play.Notes);
    }

    private static void AddApplication(CardTarget target, Tier3Content application)
    {
        var vendors = application.VendorEscalationContacts.Select(contact => contact.Vendor);
        AddLabels(target, PassageKind.Title, [target.Title, application.ApplicationName]);
        AddLabels(target, PassageKind.Contact, [target.Card!.Card.OwnerTeam, .. vendors]);

        foreach (var mode in application.KnownFailureModes)
        {
            AddLabels(target, PassageKind.Fingerprint, mode.Fingerprints);
            AddLabels(target, PassageKind.FailureMode, [mode.Name]);
            foreach (var step in mode.FirstResponse)
                AddSentences(target, PassageKind.Step, step);
        }

        foreach (var criterion in application.ReleaseCriteria)
            AddSentences(target, PassageKind.Step, criterion);

        AddSentences(target, PassageKind.Text, application.Notes);
    }

    /// <summary>Adds each text whole, unless the target has it already.</summary>
    private static void AddLabels(Target target, PassageKind kind, IEnumerable<string?> texts)
    {
        foreach (var text in texts)
        {
            if (text is null || target.Passages.Exists(passage => passage.Text.Span.SequenceEqual(text)))
                continue;

            target.Passages.Add(new Passage(kind, TextNormaliser.OneLine(text)));
        }
    }

    private static void AddSentences(Target target, PassageKind kind, string? text)
    {
        foreach (var sentence in SentenceReader.ReadText(text ?? ""))
            target.Passages.Add(new Passage(kind, sentence.Text));
    }
}
