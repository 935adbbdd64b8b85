using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed class CardListPage(
    HttpContext http,
    string show,
    string? words,
    Listing<RunCard> cards,
    CardEditor editor
)
    : ConsolePage(
        http,
        show switch
        {
            "mine" => "My team's cards",
            "archived" => "Archived cards",
            _ => "All team cards",
        }
    )
{
    public string Show => show;

    public string? Words => words;

    public Listing<RunCard> Cards => cards;

    public CardEditor Editor => editor;

    public Age AgeOf(RunCard card) => new(card.UpdatedAt, card.ConfirmedAt, Site.Settings.StaleAfterDays);

    public override RazorSlice Content() => new WebConsole_Templates_CardList { Model = this };
}

/// <summary>A version, and what it changed.</summary>
internal sealed record Step(CardVersion Version, IReadOnlyList<FieldChange> Changes);

internal sealed class HistoryPage(HttpContext http, RunCard card, Listing<Step> steps, bool mayWrite)
    : ConsolePage(http, $"History of {card.Title}")
{
    public RunCard Card => card;

    public Listing<Step> Steps => steps;

    public bool MayWrite => mayWrite;

    public override RazorSlice Content() => new WebConsole_Templates_History { Model = this };
}

internal sealed class TokensPage(HttpContext http, IReadOnlyList<Token> tokens, string? secret)
    : ConsolePage(http, "Tokens")
{
    public IReadOnlyList<Token> Tokens => tokens;

    public string? Secret => secret;

    public override string Tab => "";

    public override RazorSlice Content() => new WebConsole_Templates_Tokens { Model = this };
}

internal static class ConsoleEndpoints
{
    public static void MapConsole(this RouteGroupBuilder routes)
    {
        var console = routes.MapGroup("/console").RequireAuthorization(Policies.ReadCards);
        console.MapGet("/", List);

        var cards = console.MapGroup("/cards");
        EditorEndpoints.Map(cards);
        cards.MapGet("/{id}/history", History);
        cards.MapPost("/{id}/confirm", Confirm);
        cards.MapPost("/{id}/archive", Archive);
        cards.MapPost("/{id}/restore", Restore);

        var tokens = routes.MapGroup("/console/tokens").RequireAuthorization(Policies.SignedIn);
        tokens.MapGet("/", (HttpContext http, Session db, Caller caller) => Tokens(http, db, caller, null));
        tokens.MapPost("/", CreateToken);
        tokens.MapPost("/{id}/revoke", RevokeToken);
    }

    private static async Task<IResult> List(
        HttpContext http,
        Session db,
        Caller caller,
        string? show,
        string? q,
        string? cursor
    )
    {
        show =
            show is "all" or "archived" ? show
            : caller.User.Teams.Count > 0 ? "mine"
            : "all";
        var filter = new CardFilter(
            Status: show == "archived" ? CardStatus.Archived : null,
            Words: q,
            Member: show == "mine" ? caller.Email : null
        );
        return new CardListPage(
            http,
            show,
            q,
            await db.ListCards(filter, Paging.Of(200, cursor)),
            new(db, caller)
        ).Answer();
    }

    private static async Task<IResult> History(HttpContext http, Session db, Caller caller, string id, string? cursor)
    {
        var card = await db.GetCard(id);
        var versions = await db.ListVersions(card.Id, Paging.Of(20, cursor));
        var known = versions.Items.ToDictionary(version => version.Version);
        if (versions.Items is [.., { Version: > 1 and var oldest }])
            known[oldest - 1] = await db.GetVersion(card, oldest - 1);
        var steps = versions.Select(version => new Step(
            version,
            known.TryGetValue(version.Version - 1, out var before)
                ? FieldChange.Between(before.State(), version.State())
                : []
        ));
        return new HistoryPage(http, card, steps, new CardEditor(db, caller).MayWrite(card)).Answer();
    }

    private static async Task<IResult> Confirm(HttpContext http, Session db, Caller caller, string id)
    {
        await new CardEditor(db, caller).Confirm(id);
        return ConsolePage.GoTo(http, "/console/?done=confirmed");
    }

    private static async Task<IResult> Archive(HttpContext http, Session db, Caller caller, string id)
    {
        await new CardEditor(db, caller).Archive(id, SaveSource.Console);
        return ConsolePage.GoTo(http, "/console/?done=archived");
    }

    private static async Task<IResult> Restore(HttpContext http, Session db, Caller caller, string id)
    {
        var form = await http.ReadForm();
        var card = await new CardEditor(db, caller).Restore(
            id,
            form.Number("restore") ?? 0,
            form.Number("version"),
            null,
            SaveSource.Console
        );
        return ConsolePage.GoTo(http, $"/console/cards/{card.Id}/history?done=restored");
    }

    private static async Task<IResult> Tokens(HttpContext http, Session db, Caller caller, string? secret) =>
        new TokensPage(http, (await db.ListTokens(caller.Email, Paging.Of(Paging.Most))).Items, secret).Answer();

    private static async Task<IResult> CreateToken(HttpContext http, Session db, Caller caller)
    {
        var form = await http.ReadForm();
        var name = Words.OneLine(form["name"].ToString()) is { Length: > 0 and <= 200 } given
            ? given
            : throw ProblemException.Invalid("/name", "Give the token a name of up to 200 characters.");
        var (_, secret) = await db.IssueToken(
            caller.Email,
            TokenKind.Api,
            name,
            form.Number("days") is > 0 and <= 3650 and var days ? db.Now.AddDays(days) : null,
            caller.Token
        );
        return await Tokens(http, db, caller, secret);
    }

    private static async Task<IResult> RevokeToken(HttpContext http, Session db, Caller caller, string id)
    {
        await TokenEndpoints.Revoke(db, caller, id);
        return ConsolePage.GoTo(http, "/console/tokens?done=revoked");
    }
}
