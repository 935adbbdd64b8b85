using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>The rules between files. A file that cannot be read is never held against another.</summary>
internal static class CrossChecks
{
    public static void Run(IReadOnlyList<ReadFile> files)
    {
        var cards = files.Where(file => file.Entry.Kind == EntryKind.Card).ToList();
        CheckMutualAid(cards);
        CheckClaims(cards);
        CheckAnchors(files);
    }

    private static void CheckMutualAid(List<ReadFile> cards)
    {
        var bySlug = cards.ToDictionary(card => card.Entry.Name, StringComparer.OrdinalIgnoreCase);

        // A card with a misspelt slug meant to name someone: that is one mistake, not also a one-sided pair.
        var misspelt = cards
            .Where(card => card.MutualAid?.Any(aid => !bySlug.ContainsKey(aid.Text)) ?? false)
            .Select(card => card.Entry.Name)
            .ToHashSet();
        foreach (var card in cards)
        {
            var slug = card.Entry.Name;
            foreach (var (text, position) in card.MutualAid ?? [])
            {
                if (!bySlug.TryGetValue(text, out var other))
                    card.Findings.Add(
                        Rule.UnknownAgency,
                        position,
                        $"Mutual aid names an unknown agency, {Prose.Quote(text)}.{SuggestAgency(text, cards)}"
                    );
                else if (
                    other.MutualAid is { } theirs
                    && !misspelt.Contains(other.Entry.Name)
                    && !theirs.Any(aid => aid.Text.Equals(slug, StringComparison.OrdinalIgnoreCase))
                )
                    card.Findings.Add(
                        Rule.OneSidedAid,
                        position,
                        $"Mutual aid is one-sided: '{other.Entry.Name}' does not list '{slug}'. Add it to 'mutualAidAgencies' in {other.Entry.File.Path}."
                    );
            }
        }
    }

    private static string SuggestAgency(string text, List<ReadFile> cards) =>
        (
            cards.Find(card => text.Equals(card.Title, StringComparison.OrdinalIgnoreCase))?.Entry.Name
            ?? Suggestion.Nearest(text, cards.Select(card => card.Entry.Name))
        )
            is { } meant
            ? $" Did you mean '{meant}'?"
            : " Use the name of its card's file, without '.md'.";

    private static void CheckClaims(List<ReadFile> cards)
    {
        var owners = new Dictionary<string, ReadFile>();
        foreach (var card in cards)
        {
            foreach (var (text, position) in card.Claims)
            {
                if (
                    Words.Squash(text) is { Length: > 0 } key
                    && !owners.TryAdd(key, card)
                    && !ReferenceEquals(owners[key], card)
                )
                    card.Findings.Add(
                        Rule.SharedAlias,
                        position,
                        $"{Prose.Quote(text)} is also an alias or system of '{owners[key].Entry.Name}', so a search cannot tell which card is meant. Make one of them more specific."
                    );
            }
        }
    }

    private static void CheckAnchors(IReadOnlyList<ReadFile> files)
    {
        var byAddress = files.ToDictionary(file => file.Entry.Address);
        foreach (var file in files)
        {
            foreach (var (address, anchor, position) in file.Body?.AnchorLinks ?? [])
            {
                if (byAddress[address] is { Body.Anchors: var anchors } target && !anchors.Contains(anchor))
                {
                    var advice = Suggestion.Nearest(anchor, anchors.Order(StringComparer.Ordinal)) is { } meant
                        ? $"Did you mean '#{meant}'?"
                        : "Link to one of its headings, or drop the part after the #.";
                    file.Findings.Add(
                        Rule.BrokenAnchor,
                        position,
                        $"The anchor {Prose.Quote("#" + anchor)} is not a heading of {Path.GetFileName(target.Entry.File.Path)}. {advice}"
                    );
                }
            }
        }
    }
}
