namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>
/// The card editor's routes. Every button is a plain form submit, so the editor works without JavaScript.
/// </summary>
internal static class EditorConsole
{
    private const int DefaultTier = 3;

    public static void Map(RouteGroupBuilder pages)
    {
        var cards = pages.MapGroup("/console/cards").RequireAuthorization(Policies.ReadCards);

        cards.MapGet("/new", ShowNew);
        cards.MapPost("/new", SubmitNew);
        cards.MapGet("/{id}", Show);
        cards.MapPost("/{id}", Submit);
    }

    private static Task<IResult> ShowNew(
        [AsParameters] PageContext context,
        EditorPageBuilder editor,
        Caller caller,
        int? tier
    )
    {
        var newTier = tier ?? DefaultTier;
        if (newTier is not (2 or 3))
            throw ProblemException.Malformed("'tier' must be 2 or 3.");
        CardPermissions.EnsureMayCreate(caller, newTier);

        var state = new EditorState(Card: null, CardForm.ForNewCard(newTier, caller.Teams))
        {
            ReviewId = context.Request.Query["review"],
        };
        return editor.Show(context, state);
    }

    private static Task<IResult> SubmitNew([AsParameters] PageContext context, EditorFormHandler handler) =>
        handler.Submit(context, card: null);

    private static async Task<IResult> Show(
        [AsParameters] PageContext context,
        EditorPageBuilder editor,
        CardReader cards,
        string id
    )
    {
        var card = await cards.Get(id);
        var state = new EditorState(card, CardForm.FromState(card.Tier, card.State()))
        {
            Version = card.Version,
            ReviewId = context.Request.Query["review"],
        };
        return await editor.Show(context, state);
    }

    private static async Task<IResult> Submit(
        [AsParameters] PageContext context,
        EditorFormHandler handler,
        CardReader cards,
        string id
    )
    {
        var card = await cards.Get(id);
        return await handler.Submit(context, card);
    }
}
