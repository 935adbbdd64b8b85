using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The console's list of cards, a card's history, and the buttons on them.</summary>
internal static class CardConsole
{
    private const int CardsPerPage = 200;
    private const int VersionsPerPage = 20;

    public static void Map(RouteGroupBuilder pages)
    {
        var console = pages.MapGroup("/console").RequireAuthorization(Policies.ReadCards);

        console.MapGet("/", ShowList);
        console.MapGet("/cards/{id}/history", ShowHistory);
        console.MapPost("/cards/{id}/confirm", Confirm);
        console.MapPost("/cards/{id}/archive", Archive);
        console.MapPost("/cards/{id}/restore", Restore);
    }

    private static async Task<IResult> ShowList(
        [AsParameters] PageContext context,
        CardReader cards,
        Caller caller,
        string? show,
        string? q,
        string? cursor
    )
    {
        if (show is not ("all" or "archived"))
            show = caller.Teams.Count > 0 ? "mine" : "all";

        var filter = new CardFilter
        {
            Status = show == "archived" ? CardStatus.Archived : null,
            Words = q,
            Member = show == "mine" ? caller.Email : null,
        };
        var found = await cards.List(filter, PageRequest.From(cursor, CardsPerPage));
        return new CardListPage(context, show, q, found).ToResult();
    }

    private static async Task<IResult> ShowHistory(
        [AsParameters] PageContext context,
        CardReader cards,
        CardHistory history,
        string id,
        string? cursor
    )
    {
        var card = await cards.Get(id);
        var entries = await history.List(card, PageRequest.From(cursor, VersionsPerPage));
        return new HistoryPage(context, card, entries).ToResult();
    }

    private static async Task<IResult> Confirm(HttpContext http, CardService cards, Caller caller, string id)
    {
        await cards.Confirm(id, caller);
        return http.SeeOther("/console/?done=confirmed");
    }

    private static async Task<IResult> Archive(HttpContext http, CardService cards, Caller caller, string id)
    {
        await cards.Archive(id, SaveSource.Console, caller);
        return http.SeeOther("/console/?done=archived");
    }

    private static async Task<IResult> Restore(HttpContext http, CardService cards, Caller caller, string id)
    {
        var form = await http.ReadForm();
        var number = form.Number("restore") ?? 0;
        var request = new Restoration(Version: form.Number("version"));
        var card = await cards.Restore(id, number, request, SaveSource.Console, caller);
        return http.SeeOther($"/console/cards/{card.Id}/history?done=restored");
    }
}
