using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Does what the pressed button of the editor asks. No answer loses what was typed.</summary>
internal sealed class EditorFormHandler(CardService cards, CardReader reader, EditorPageBuilder editor)
{
    public async Task<IResult> Submit(PageContext context, RunCard? card)
    {
        var sent = await context.Http.ReadForm();
        var state = ReadState(sent, card);

        if (sent["add"] is [string list])
        {
            state.Form.AddEntry(list);
            var lastIndex = state.Form.CountAt(list) - 1;
            return await editor.Show(context, state with { Focus = $"{list}/{lastIndex}" });
        }

        if (sent["save"] is [string saveAs])
        {
            var status = saveAs == "draft" ? CardStatus.Draft : CardStatus.Active;
            return await SaveOrShowRefusal(context, state, status);
        }

        // Remove and Preview only show the form again.
        return await editor.Show(context, state);
    }

    private static EditorState ReadState(IFormCollection sent, RunCard? card)
    {
        var sentTier = sent.Number("tier") == 2 ? 2 : 3;
        var removedEntry = sent["remove"] is [string entry] ? entry : null;
        return new EditorState(card, CardForm.FromSent(card?.Tier ?? sentTier, sent, removedEntry))
        {
            Version = sent.Number("version"),
            Reason = sent["/changeReason"].ToString(),
            ReviewId = sent.Text("review"),
        };
    }

    private async Task<IResult> SaveOrShowRefusal(PageContext context, EditorState state, CardStatus status)
    {
        try
        {
            var saved = await Save(state, status, context.Caller!);
            return context.Http.SeeOther($"/console/cards/{saved.Id}?done={OutcomeOf(state, saved)}");
        }
        catch (ProblemException refusal) when (refusal.Problem.CurrentVersion is not null)
        {
            var merged = await MergeWithNewest(state, refusal.Problem);
            return await editor.Show(context, merged);
        }
        catch (ProblemException refusal)
        {
            // A refusal that names no field is about permission, which rests on the owner.
            var problem = refusal.Problem;
            var errors = problem.Errors ?? [new FieldError("/ownerTeam", problem.Detail)];
            return await editor.Show(context, state with { Problem = problem with { Errors = errors } });
        }
    }

    private async Task<RunCard> Save(EditorState state, CardStatus status, Caller caller)
    {
        var review = await editor.FindOpenReview(state);
        var document = state.Form.ToDocument(status, state.Version, state.Reason, review?.Id);
        if (state.Card is null)
            return await cards.Create(document, caller);

        return await cards.Update(state.Card.Id, document, caller);
    }

    private static string OutcomeOf(EditorState state, RunCard saved)
    {
        if (saved.Version == state.Card?.Version)
            return "unchanged";

        return state.ReviewId is null ? "saved" : "savedAndReviewed";
    }

    private async Task<EditorState> MergeWithNewest(EditorState state, Problem problem)
    {
        var card = state.Card!;
        var form = state.Form;
        var start = await reader.FindVersion(card, state.Version ?? 0);
        if (start is not null)
        {
            var startForm = CardForm.FromState(card.Tier, start.State());
            var theirForm = CardForm.FromState(card.Tier, card.State());
            form = form.MergedWith(startForm, theirForm);
        }

        var newest = await reader.GetVersion(card, card.Version);
        return state with
        {
            Form = form,
            Version = card.Version,
            Problem = problem,
            Conflict = new EditConflict(newest, problem.Changes ?? []),
        };
    }
}
