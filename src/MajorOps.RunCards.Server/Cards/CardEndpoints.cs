using System.ComponentModel;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Cards;

[OptionalBody]
internal sealed record Restoration(int? Version = null, [Reads("line", 1000)] string? ChangeReason = null);

internal sealed record CardDiff(int From, int To, IReadOnlyList<FieldChange> Changes);

internal sealed record CardCheck(bool Valid, IReadOnlyList<FieldError> Errors, IReadOnlyList<FieldError> Warnings);

internal static class CardEndpoints
{
    public static void MapCards(this RouteGroupBuilder api)
    {
        var cards = api.MapGroup("/runcards").WithTags("Run cards").RequireAuthorization(Policies.ReadCards);
        cards.MapGet("/", List).Named("listCards", "List Tier 2 and 3 cards, oldest first");
        cards
            .MapPost("/", Create)
            .MayConflict()
            .Named("createCard", "Create a card. A responder creates Tier 3 cards, for their own teams");
        cards
            .MapPost("/validate", Validate)
            .WithMetadata(Transaction.ReadOnly)
            .Named("validateCard", "Check a card without storing it");
        cards
            .MapGet("/{id}", (Moment moment, string id) =>
                moment.Read("card", id, async db => ReadyAnswer.Of(await db.GetCard(id)), mostKept: 20_000)
            )
            .Produces<RunCard>()
            .Named("getCard", "One card");
        cards
            .MapPut("/{id}", Update)
            .MayConflict()
            .Named("saveCard", "Save a card, with the version that was read. A field left out is kept");
        cards.MapDelete("/{id}", Archive).Named("archiveCard", "Archive a card, and keep its history");
        cards
            .MapPost("/{id}/confirm", Confirm)
            .MayConflict()
            .Named("confirmCard", "Say that the card was checked and is still right");
        cards.MapGet("/{id}/versions", Versions).Named("listCardVersions", "Its versions, newest first");
        cards.MapGet("/{id}/versions/{n}", Version).Named("getCardVersion", "One version");
        cards
            .MapPost("/{id}/versions/{n}/restore", Restore)
            .MayConflict()
            .Named("restoreCardVersion", "Make a new version with an old one's title and content");
        cards.MapGet("/{id}/diff", Diff).Named("diffCard", "The fields that differ between two versions");
    }

    private static Task<Listing<RunCard>> List(
        Session db,
        [AsParameters] Paging page,
        [Description("2 or 3.")] int? tier,
        [Description("A slug or id.")] string? agency,
        [Description("active, stale, draft or archived. Default: all but archived.")] string? status,
        [Description("A team's name.")] string? ownerTeam,
        [Description("Text in the title or content.")] string? q
    ) =>
        tier is null or 2 or 3
            ? db.ListCards(new(tier, agency, Filters.Choice<CardStatus>("status", status), ownerTeam, q), page)
            : throw ProblemException.Malformed("'tier' must be 2 or 3. Tier 1 cards are at /api/v1/agencies.");

    private static async Task<Created<RunCard>> Create(Session db, Caller caller, Body<CardInput> body)
    {
        var card = await new CardEditor(db, caller).Create(body.Document);
        return TypedResults.Created($"/api/v1/runcards/{card.Id}", card);
    }

    private static async Task<CardCheck> Validate(Session db, Caller caller, Body<CardInput> body)
    {
        var findings = new FileFindings("body");
        var resolved = await new CardResolver(db, null, findings).Resolve(body.Document, caller.Email);
        ProblemException.ThrowIfAny(findings);

        var (card, warnings) = (resolved!.Value.Card, new List<FieldError>());
        var agency = (await db.FindAgency(card.AgencyId))!.ReadCard().Card;
        if (card.Content is Tier2Content { SystemCategory: { } system } && agency.SystemNamed(system) is null)
            warnings.Add(
                new(
                    "/content/systemCategory",
                    $"'{card.Agency}' has no system {Prose.Quote(system)}, so the card covers none.{Suggestion.DidYouMean(system, agency.Systems.Select(known => known.Name))}"
                )
            );
        if (await db.FindCardTitled(card.AgencyId, card.Tier, card.Title) is { } namesake)
            warnings.Add(new("/title", $"Card {namesake.Id} has this title, so this can only be saved over it."));
        return new(true, [], warnings);
    }

    private static Task<RunCard> Update(Session db, Caller caller, string id, Body<CardInput> body) =>
        new CardEditor(db, caller).Update(id, body.Document);

    private static async Task<NoContent> Archive(Session db, Caller caller, string id)
    {
        await new CardEditor(db, caller).Archive(id, SaveSource.Api);
        return TypedResults.NoContent();
    }

    private static Task<RunCard> Confirm(Session db, Caller caller, string id) =>
        new CardEditor(db, caller).Confirm(id);

    private static async Task<Listing<CardVersion>> Versions(Session db, string id, [AsParameters] Paging page) =>
        await db.ListVersions((await db.GetCard(id)).Id, page);

    private static async Task<CardVersion> Version(Session db, string id, int n) =>
        await db.GetVersion(await db.GetCard(id), n);

    private static Task<RunCard> Restore(Session db, Caller caller, string id, int n, Body<Restoration> body)
    {
        var (version, reason) = body.Read();
        return new CardEditor(db, caller).Restore(id, n, version, reason, SaveSource.Api);
    }

    private static async Task<CardDiff> Diff(
        Session db,
        string id,
        [Description("Default: the version before 'to'.")] int? from,
        [Description("Default: the newest.")] int? to
    )
    {
        var card = await db.GetCard(id);
        var after = await db.GetVersion(card, to ?? card.Version);
        var before = await db.GetVersion(card, from ?? Math.Max(1, after.Version - 1));
        return new(before.Version, after.Version, FieldChange.Between(before.State(), after.State()));
    }
}
