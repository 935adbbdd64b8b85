using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>A used card that lookup does not put first for the incident's title.</summary>
/// <param name="FoundFirst">The title of the card that comes first; null if none matches.</param>
/// <param name="SuggestedAlias">The title's words as an alias; null if it has none that lookup counts.</param>
/// <param name="Advice">The same in words, with where to add the alias.</param>
internal sealed record LookupMiss(string? FoundFirst, string? SuggestedAlias, string Advice);

/// <summary>Learns from use: would the next MIM find this card from the same words?</summary>
/// <remarks>It asks the cards as they are now, so the advice goes away once it is followed.</remarks>
internal sealed class LookupCheck(LiveCatalog catalog, ITransaction transaction)
{
    private CardFinder? _finder;

    public async Task<LookupMiss?> FindMiss(Review review)
    {
        _finder ??= (await catalog.Current()).Finder;
        var matches = _finder.Find(review.IncidentTitle, transaction.Now).Matches;
        var first = matches.Count == 0 ? null : matches[0];
        if (first is not null && IsReviewedCard(first, review))
            return null;

        var alias = AliasSuggester.Suggest(review.IncidentTitle);
        var outcome = first is null ? "Nothing matches it." : $"It finds {first.Title}.";
        var finding = $"This card would not have come first in a lookup of the incident's title. {outcome}";
        var advice = alias is null ? finding : $"{finding} {DescribeFix(review, Prose.Quote(alias))}";
        return new LookupMiss(first?.Title, alias, advice);
    }

    // Any card of an agency gives its contacts and leads to its own card.
    private static bool IsReviewedCard(Match match, Review review) =>
        review.RunCardId is null ? match.Agency == review.Agency : match.RunCardId == review.RunCardId;

    private static string DescribeFix(Review review, string alias) =>
        review.Tier switch
        {
            1 => $"Consider adding {alias} as an alias.",
            2 => $"Consider adding {alias} as an alias of its system, on the agency's card.",
            _ => $"Consider adding {alias} as a failure mode's fingerprint, or as an alias in 'synonyms'.",
        };
}
