using System.ComponentModel;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The API of Tier 2 and 3 cards.</summary>
internal static class CardEndpoints
{
    private const int MaxCachedCards = 20_000;

    public static void Map(RouteGroupBuilder api)
    {
        var cards = api.MapGroup("/runcards").WithTags("Run cards").RequireAuthorization(Policies.ReadCards);

        cards.MapGet("/", List).Named("listCards", "List Tier 2 and 3 cards, oldest first");
        cards
            .MapPost("/", Create)
            .MayConflict()
            .Named("createCard", "Create a card. A responder creates Tier 3 cards, for their own teams");
        cards
            .MapPost("/validate", Validate)
            .WithMetadata(TransactionMode.ReadOnly)
            .Named("validateCard", "Check a card without storing it");
        cards.MapGet("/{id}", Get).Produces<RunCard>().Named("getCard", "One card");
        cards
            .MapPut("/{id}", Update)
            .MayConflict()
            .Named("saveCard", "Save a card, with the version that was read. A field left out is kept");
        cards.MapDelete("/{id}", Archive).Named("archiveCard", "Archive a card, and keep its history");
        cards
            .MapPost("/{id}/confirm", Confirm)
            .MayConflict()
            .Named("confirmCard", "Say that the card was checked and is still right");
        cards.MapGet("/{id}/versions", ListVersions).Named("listCardVersions", "Its versions, newest first");
        cards.MapGet("/{id}/versions/{n}", GetVersion).Named("getCardVersion", "One version");
        cards
            .MapPost("/{id}/versions/{n}/restore", Restore)
            .MayConflict()
            .Named("restoreCardVersion", "Make a new version with an old one's title and content");
        cards.MapGet("/{id}/diff", Diff).Named("diffCard", "The fields that differ between two versions");
    }

    private static Task<Listing<RunCard>> List(
        CardReader cards,
        [AsParameters] PageRequest page,
        [Description("2 or 3.")] int? tier,
        [Description("A slug or id.")] string? agency,
        [Description("active, stale, draft or archived. Default: all but archived.")] string? status,
        [Description("A team's name.")] string? ownerTeam,
        [Description("Text in the title or content.")] string? q
    )
    {
        if (tier is not (null or 2 or 3))
            throw ProblemException.Malformed("'tier' must be 2 or 3. Tier 1 cards are at /api/v1/agencies.");

        var filter = new CardFilter
        {
            Tier = tier,
            Agency = agency,
            Status = QueryValues.ParseChoice<CardStatus>("status", status),
            OwnerTeam = ownerTeam,
            Words = q,
        };
        return cards.List(filter, page);
    }

    private static async Task<Created<RunCard>> Create(CardService cards, Caller caller, Body<CardInput> body)
    {
        var card = await cards.Create(body.Document, caller);
        return TypedResults.Created($"/api/v1/runcards/{card.Id}", card);
    }

    private static Task<CardCheck> Validate(CardValidator validator, Caller caller, Body<CardInput> body) =>
        validator.Validate(body.Document, caller);

    // A hot path: a cached card opens no transaction.
    private static async Task<CachedJson> Get(
        HttpContext http,
        ReadCache cache,
        TransactionRunner<CardReader> runner,
        string id
    )
    {
        var generation = await cache.For(http);
        return await generation.GetOrLoad("card", id, () => runner.Read(cards => Load(cards, id)), MaxCachedCards);
    }

    private static async Task<CachedJson> Load(CardReader cards, string id)
    {
        var card = await cards.Get(id);
        return CachedJson.From(card);
    }

    private static Task<RunCard> Update(CardService cards, Caller caller, string id, Body<CardInput> body) =>
        cards.Update(id, body.Document, caller);

    private static async Task<NoContent> Archive(CardService cards, Caller caller, string id)
    {
        await cards.Archive(id, SaveSource.Api, caller);
        return TypedResults.NoContent();
    }

    private static Task<RunCard> Confirm(CardService cards, Caller caller, string id) => cards.Confirm(id, caller);

    private static async Task<Listing<CardVersion>> ListVersions(
        CardReader cards,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var card = await cards.Get(id);
        return await cards.ListVersions(card, page);
    }

    private static async Task<CardVersion> GetVersion(CardReader cards, string id, int n)
    {
        var card = await cards.Get(id);
        return await cards.GetVersion(card, n);
    }

    private static Task<RunCard> Restore(CardService cards, Caller caller, string id, int n, Body<Restoration> body) =>
        cards.Restore(id, n, body.Read(), SaveSource.Api, caller);

    private static Task<CardDiff> Diff(
        CardHistory history,
        string id,
        [Description("Default: the version before 'to'.")] int? from,
        [Description("Default: the newest.")] int? to
    ) => history.Diff(id, from, to);
}
