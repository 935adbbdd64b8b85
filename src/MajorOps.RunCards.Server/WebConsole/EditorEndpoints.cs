using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>The card editor. Every button is a plain form submit, so it works without JavaScript, and no answer loses what was typed.</summary>
internal sealed class EditorEndpoints(HttpContext http, Session db, Caller caller, RunCard? card)
{
    private readonly CardEditor _editor = new(db, caller);

    private string? _reviewId = http.Request.Query["review"];

    public static void Map(RouteGroupBuilder cards)
    {
        cards.MapGet("/new", (HttpContext http, Session db, Caller caller, int? tier) =>
            new EditorEndpoints(http, db, caller, null).ShowNew(tier ?? 3)
        );
        cards.MapPost("/new", (HttpContext http, Session db, Caller caller) =>
            new EditorEndpoints(http, db, caller, null).Submit()
        );
        cards.MapGet("/{id}", async (HttpContext http, Session db, Caller caller, string id) =>
            await new EditorEndpoints(http, db, caller, await db.GetCard(id)).Show()
        );
        cards.MapPost("/{id}", async (HttpContext http, Session db, Caller caller, string id) =>
            await new EditorEndpoints(http, db, caller, await db.GetCard(id)).Submit()
        );
    }

    private Task<IResult> ShowNew(int tier)
    {
        if (tier is not (2 or 3))
            throw ProblemException.Malformed("'tier' must be 2 or 3.");
        if (!caller.May(Policies.Command) && (tier == 2 || caller.User.Teams.Count == 0))
            throw ProblemException.Forbidden(
                tier == 2
                    ? "Only a MIM can create a Tier 2 card."
                    : "You are in no team, so you cannot own a card. An admin can add you to one."
            );
        var form = CardForm.Of(tier, FormCollection.Empty);
        form.Values["ownerTeam"] = tier == 3 && caller.User.Teams is [var only] ? only : null;
        return Render(form, null);
    }

    private Task<IResult> Show() => Render(CardForm.Of(card!.Tier, card.State()), card.Version);

    private async Task<IResult> Submit()
    {
        var sent = await http.ReadForm();
        var (tier, version, reason) = (
            card?.Tier ?? (sent.Number("tier") == 2 ? 2 : 3),
            sent.Number("version"),
            sent["/changeReason"].ToString()
        );
        _reviewId = sent.Text("review");
        var form = sent["remove"] is [{ } entry] ? CardForm.Without(entry, tier, sent) : CardForm.Of(tier, sent);
        if (sent["add"] is [{ } list])
        {
            form.AddEntry(list);
            return await Render(form, version, reason, focus: $"{list}/{form.CountAt(list) - 1}");
        }
        if (sent["save"] is not [{ } saveAs])
            return await Render(form, version, reason);

        try
        {
            var document = form.ToDocument(
                saveAs == "draft" ? CardStatus.Draft : CardStatus.Active,
                version,
                reason,
                (await OpenReview())?.Id
            );
            var saved = card is null ? await _editor.Create(document) : await _editor.Update(card.Id, document);
            return ConsolePage.GoTo(
                http,
                $"/console/cards/{saved.Id}?done={(saved.Version == card?.Version ? "unchanged" : _reviewId is null ? "saved" : "savedAndReviewed")}"
            );
        }
        catch (ProblemException refused) when (refused.Problem is { CurrentVersion: not null } problem)
        {
            if (await db.FindVersion(card!.Id, version ?? 0) is { } start)
                form = form.MergedWith(CardForm.Of(tier, start.State()), CardForm.Of(tier, card.State()));
            return await Render(
                form,
                card.Version,
                reason,
                problem,
                new(await db.GetVersion(card, card.Version), problem.Changes ?? [])
            );
        }
        catch (ProblemException refused)
        {
            return await Render(
                form,
                version,
                reason,
                refused.Problem with
                {
                    Errors = refused.Problem.Errors ?? [new("/ownerTeam", refused.Problem.Detail)],
                }
            );
        }
    }

    private async Task<IResult> Render(
        CardForm form,
        int? version,
        string reason = "",
        Problem? problem = null,
        Conflict? conflict = null,
        string? focus = null
    )
    {
        var site = (await http.RequestServices.GetRequiredService<LiveCatalog>().Current(db)).Site;
        return new EditorPage(http, card, form)
        {
            MayWrite = card is null || _editor.MayWrite(card),
            Version = version,
            Teams = caller.May(Policies.Command) ? await db.RosterNames() : caller.User.Teams,
            Parents = await db.PossibleParents(),
            Preview = await Preview(form, site),
            IsUnsaved = HttpMethods.IsPost(http.Request.Method),
            Reason = reason,
            Focus = focus,
            Errors = problem?.Errors ?? [],
            Conflict = conflict,
            Review = await OpenReview(),
        }.Answer(problem?.Status ?? StatusCodes.Status200OK);
    }

    // Someone else may have closed it meanwhile, which must not stop the save.
    private async Task<Review?> OpenReview() =>
        _reviewId is not null
        && await db.FindReview(_reviewId) is { ClosedAt: null } review
        && review.RunCardId == card?.Id
            ? review
            : null;

    // Whatever can be read is shown: a half-typed address must not blank the preview.
    private async Task<RunCardPage?> Preview(CardForm form, SiteView site)
    {
        if (
            await new CardResolver(db, card, new("form")).Resolve(
                form.ToDocument(CardStatus.Active, null, null, null),
                caller.Email
            )
                is not { Card: var draft }
            || site.Catalog.Agencies.FirstOrDefault(agency => agency.Slug == draft.Agency) is not { } agency
        )
            return null;
        var parent = site.Catalog.Cards.FirstOrDefault(placed =>
            placed.Card.Id == draft.ParentId && placed.Card is { Tier: 2 } && placed.Card.AgencyId == draft.AgencyId
        );
        return new RunCardPage(
            site,
            new PlacedCard(draft, agency, parent, new(db.Now, null, site.Settings.StaleAfterDays), [])
        );
    }
}
