using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Markdown;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>The rules between files. A file that cannot be read never causes a finding in another.</summary>
internal static class CrossFileChecks
{
    public static void Run(IReadOnlyList<ParsedFile> files)
    {
        var cards = files.Where(file => file.Entry.Kind == EntryKind.Card).ToList();
        CheckMutualAid(cards);
        CheckLookupNames(cards);
        CheckAnchors(files);
    }

    public static Finding? CheckFallbackAgency(Settings settings, IReadOnlyList<ParsedFile> files)
    {
        var cards = files.Where(file => file.Entry.Kind == EntryKind.Card).ToList();
        if (settings.FallbackAgency is not { } slug || cards.Exists(card => card.Entry.Name == slug))
            return null;

        var message = $"'fallbackAgency' names an unknown agency, {Prose.Quote(slug)}. {AdviseOnSlug(slug, cards)}";
        return new Finding(CardRepository.SettingsFile, settings.FallbackAgencyPosition, Rule.UnknownAgency, message);
    }

    private static void CheckMutualAid(List<ParsedFile> cards)
    {
        var cardsBySlug = cards.ToDictionary(card => card.Entry.Name, StringComparer.OrdinalIgnoreCase);

        // A card with a misspelt slug meant to name someone: that is one mistake, not also a one-sided pair.
        var cardsWithTypos = cards
            .Where(card => NamesUnknownAgency(card, cardsBySlug))
            .Select(card => card.Entry.Name)
            .ToHashSet();

        foreach (var card in cards)
        {
            foreach (var mention in card.MutualAid ?? [])
            {
                if (!cardsBySlug.TryGetValue(mention.Text, out var partner))
                    ReportUnknownAgency(card, mention, cards);
                else if (!cardsWithTypos.Contains(partner.Entry.Name))
                    CheckAidIsReturned(card, mention, partner);
            }
        }
    }

    private static bool NamesUnknownAgency(ParsedFile card, Dictionary<string, ParsedFile> cardsBySlug)
    {
        if (card.MutualAid is null)
            return false;

        return card.MutualAid.Any(mention => !cardsBySlug.ContainsKey(mention.Text));
    }

    private static void ReportUnknownAgency(ParsedFile card, Mention mention, List<ParsedFile> cards)
    {
        var advice = AdviseOnSlug(mention.Text, cards);
        card.Findings.Add(
            Rule.UnknownAgency,
            mention.Position,
            $"Mutual aid names an unknown agency, {Prose.Quote(mention.Text)}. {advice}"
        );
    }

    private static string AdviseOnSlug(string typed, List<ParsedFile> cards) =>
        SuggestSlug(typed, cards) is { } suggestion
            ? $"Did you mean '{suggestion}'?"
            : "Use the name of its card's file, without '.md'.";

    private static string? SuggestSlug(string typed, List<ParsedFile> cards)
    {
        var cardWithThatTitle = cards.Find(card => typed.Equals(card.Title, StringComparison.OrdinalIgnoreCase));
        if (cardWithThatTitle is not null)
            return cardWithThatTitle.Entry.Name;

        return Suggestion.Nearest(typed, cards.Select(card => card.Entry.Name));
    }

    private static void CheckAidIsReturned(ParsedFile card, Mention mention, ParsedFile partner)
    {
        if (partner.MutualAid is null)
            return;

        var slug = card.Entry.Name;
        var isReturned = partner.MutualAid.Any(aid => aid.Text.Equals(slug, StringComparison.OrdinalIgnoreCase));
        if (isReturned)
            return;

        card.Findings.Add(
            Rule.OneSidedAid,
            mention.Position,
            $"Mutual aid is one-sided: '{partner.Entry.Name}' does not list '{slug}'. "
                + $"Add it to 'mutualAidAgencies' in {partner.Path}."
        );
    }

    // The first card to use an alias or a system name owns it.
    private static void CheckLookupNames(List<ParsedFile> cards)
    {
        var owners = new Dictionary<string, ParsedFile>();
        foreach (var card in cards)
        {
            foreach (var name in card.LookupNames)
            {
                var key = TextNormaliser.ToComparisonKey(name.Text);
                if (key.Length == 0)
                    continue;

                if (!owners.TryGetValue(key, out var owner))
                    owners.Add(key, card);
                else if (!ReferenceEquals(owner, card))
                    ReportSharedName(card, name, owner);
            }
        }
    }

    private static void ReportSharedName(ParsedFile card, Mention name, ParsedFile owner)
    {
        card.Findings.Add(
            Rule.SharedAlias,
            name.Position,
            $"{Prose.Quote(name.Text)} is also an alias or system of '{owner.Entry.Name}', "
                + "so a search cannot tell which card is meant. Make one of them more specific."
        );
    }

    private static void CheckAnchors(IReadOnlyList<ParsedFile> files)
    {
        var filesByAddress = files.ToDictionary(file => file.Entry.Address);
        foreach (var file in files)
        {
            foreach (var link in file.Body?.AnchorLinks ?? [])
                CheckAnchor(file, link, filesByAddress[link.Address]);
        }
    }

    private static void CheckAnchor(ParsedFile file, AnchorLink link, ParsedFile target)
    {
        if (target.Body is null || target.Body.Anchors.Contains(link.Anchor))
            return;

        var anchors = target.Body.Anchors.Order(StringComparer.Ordinal);
        var suggestion = Suggestion.Nearest(link.Anchor, anchors);
        var advice = suggestion is null
            ? "Link to one of its headings, or drop the part after the #."
            : $"Did you mean '#{suggestion}'?";

        var anchor = Prose.Quote("#" + link.Anchor);
        var fileName = Path.GetFileName(target.Path);
        file.Findings.Add(
            Rule.BrokenAnchor,
            link.Position,
            $"The anchor {anchor} is not a heading of {fileName}. {advice}"
        );
    }
}
