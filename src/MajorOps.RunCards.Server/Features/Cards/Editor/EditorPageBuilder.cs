using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Loads what the editor shows around its form: the choices, the preview and the review.</summary>
internal sealed class EditorPageBuilder(
    LiveCatalog catalog,
    CardStore cards,
    CardResolver resolver,
    TeamStore teams,
    ICardReviews reviews,
    ITransaction transaction
)
{
    public async Task<IResult> Show(PageContext context, EditorState state)
    {
        var caller = context.Caller!;
        var snapshot = await catalog.Current();
        var page = new EditorPage(context, state)
        {
            Teams = await ListOwnerChoices(caller),
            Parents = await cards.ListPossibleParents(),
            Preview = await BuildPreview(state, snapshot.Site, caller),
            Review = await FindOpenReview(state),
            IsUnsaved = HttpMethods.IsPost(context.Request.Method),
        };
        return page.ToResult(state.Problem?.Status ?? StatusCodes.Status200OK);
    }

    /// <summary>Null also for one that someone else has closed meanwhile, which must not stop the save.</summary>
    public async Task<CardReview?> FindOpenReview(EditorState state)
    {
        if (state.ReviewId is null)
            return null;

        var review = await reviews.Find(state.ReviewId);
        var isOpenForCard = review is { IsOpen: true } && review.RunCardId == state.Card?.Id;
        return isOpenForCard ? review : null;
    }

    private async Task<IReadOnlyList<string>> ListOwnerChoices(Caller caller)
    {
        if (caller.May(Policies.Command))
            return await teams.ListActiveNames();

        return caller.Teams;
    }

    private async Task<RunCardPage?> BuildPreview(EditorState state, SiteView site, Caller caller)
    {
        // Whatever can be read is shown: a half-typed address must not blank the preview.
        var ignoredFindings = new FileFindings("form");
        var document = state.Form.ToDocument(CardStatus.Active, version: null, reason: null, reviewId: null);
        var resolved = await resolver.Resolve(document, state.Card, caller, ignoredFindings);
        if (resolved is null)
            return null;

        var draft = resolved.Card;
        var agency = site.Catalog.Agencies.FirstOrDefault(candidate => candidate.Slug == draft.Agency);
        if (agency is null)
            return null;

        var parent = site.Catalog.Cards.FirstOrDefault(placed => IsParentOf(placed.Card, draft));
        var age = new Age(transaction.Now, ConfirmedAt: null, site.Settings.StaleAfterDays);
        return new RunCardPage(site, new CatalogCard(draft, agency, parent, age, Edits: []));
    }

    private static bool IsParentOf(RunCard candidate, RunCard draft) =>
        candidate.Id == draft.ParentId && candidate.Tier == 2 && candidate.AgencyId == draft.AgencyId;
}
