using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Features.Cards.Templates;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The console's list of Tier 2 and 3 cards.</summary>
internal sealed class CardListPage(PageContext context, string show, string? query, Listing<RunCard> cards)
    : ConsolePage(context, TitleFor(show))
{
    /// <summary>Which cards are listed: <c>mine</c>, <c>all</c> or <c>archived</c>.</summary>
    public string Show => show;

    /// <summary>The words that the list is filtered by.</summary>
    public string? Query => query;

    public IReadOnlyList<RunCard> CardsByTitle { get; } =
    [.. cards.Items.OrderBy(card => TextNormaliser.FoldCaseAndAccents(card.Title), StringComparer.Ordinal)];

    public string EmptyText => string.IsNullOrEmpty(query) ? "No cards here yet." : "No card holds those words.";

    public string? NextCursor => cards.NextCursor;

    public string EscapedQuery => Uri.EscapeDataString(query ?? "");

    public Age AgeOf(RunCard card) => new(card.UpdatedAt, card.ConfirmedAt, Site.Settings.StaleAfterDays);

    public bool MayConfirm(RunCard card) => card.IsLive() && CardPermissions.MayWrite(Caller!, card);

    public override RazorSlice Content() => new Features_Cards_Templates_CardList { Model = this };

    private static string TitleFor(string show) =>
        show switch
        {
            "mine" => "My team's cards",
            "archived" => "Archived cards",
            _ => "All team cards",
        };
}
