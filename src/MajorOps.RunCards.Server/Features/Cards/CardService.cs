using MajorOps.RunCards.Documents;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Every change to a Tier 2 or 3 card, from the API or the console, and what it leaves behind.</summary>
internal sealed class CardService(
    CardStore cards,
    CardVersionStore versions,
    CardReader reader,
    CardValidator validator,
    ICardReviews reviews,
    EventLog events,
    ITransaction transaction,
    IEnumerable<ICardSavedHandler> savedHandlers
)
{
    public async Task<RunCard> Create(DocumentNode document, Caller caller)
    {
        var resolved = await validator.CheckForSave(document, current: null, caller);
        var input = resolved.Input;
        if (input.ReviewId is not null)
            throw ProblemException.Invalid("/reviewId", "A new card has no review to close.");

        return await SaveVersion(resolved.Card, input.Source ?? SaveSource.Api, input.ChangeReason, caller);
    }

    public async Task<RunCard> Update(string id, DocumentNode document, Caller caller)
    {
        var current = await GetWritable(id, caller);
        var resolved = await validator.CheckForSave(document, current, caller, needsVersion: true);
        var input = resolved.Input;
        await EnsureNewestWasRead(current, input.Version);
        var review = input.ReviewId is null ? null : await GetOpenReview(current, input.ReviewId);

        var changes = FieldChange.Between(current.State(), resolved.Card.State());
        if (changes.Count == 0)
            return await KeepUnchanged(current, input, review, caller);

        var defaultReason = review is null ? null : $"Review after {review.IncidentKey}";
        var reason = input.ChangeReason ?? defaultReason;
        var saved = await SaveVersion(resolved.Card, input.Source ?? SaveSource.Api, reason, caller);
        if (review is not null)
            await reviews.CloseAsUpdated(review, input.ChangeReason, caller.Email);
        return saved;
    }

    public async Task Archive(string id, SaveSource source, Caller caller)
    {
        var card = await GetWritable(id, caller);
        if (card.Status == CardStatus.Archived)
            return;

        var archived = card with { Status = CardStatus.Archived, Version = card.Version + 1 };
        await SaveVersion(archived, source, "Archived", caller);
    }

    /// <summary>
    /// Brings back a version's title and content.
    /// The card's owner and agency stay as they are now, so a restore is never a take-over.
    /// </summary>
    public async Task<RunCard> Restore(string id, int number, Restoration request, SaveSource source, Caller caller)
    {
        var current = await GetWritable(id, caller);
        var old = await reader.GetVersion(current, number);
        await EnsureNewestWasRead(current, request.Version ?? current.Version);

        var document = JsonReader.Read(
            new
            {
                old.Title,
                old.Content,
                status = StatusAfterRestore(current, old),
            }
        );
        var resolved = await validator.CheckForSave(document, current, caller);
        var reason = request.ChangeReason ?? $"Restored version {number}";
        return await SaveVersion(resolved.Card, source, reason, caller);
    }

    public async Task<RunCard> Confirm(string id, Caller caller)
    {
        var card = await GetWritable(id, caller);
        if (card.Status == CardStatus.Archived)
            throw ProblemException.Conflict("The card is archived, so it cannot be confirmed. Restore it first.");

        // The state of a stale card says that it is active.
        var confirmed = card with { ConfirmedAt = transaction.Now, Status = card.State().Status };
        await cards.SaveUnversionedFields(confirmed);
        await events.Record("card.confirmed", confirmed.Id, caller.Email);
        return confirmed;
    }

    private async Task<RunCard> GetWritable(string id, Caller caller)
    {
        var card = await reader.Get(id);
        CardPermissions.EnsureMayWrite(caller, card);
        return card;
    }

    private async Task<CardReview> GetOpenReview(RunCard card, string reviewId)
    {
        var review = await reviews.Find(reviewId);
        if (review is null || review.RunCardId != card.Id)
            throw ProblemException.Invalid("/reviewId", $"{Prose.Quote(reviewId)} is not a review of this card.");

        if (!review.IsOpen)
        {
            var message = $"That review was already closed by {review.ClosedBy}. Save without it.";
            throw ProblemException.Invalid("/reviewId", message);
        }
        return review;
    }

    private async Task<RunCard> KeepUnchanged(RunCard card, CardInput input, CardReview? review, Caller caller)
    {
        if (review is not null)
        {
            throw ProblemException.Invalid(
                "/reviewId",
                "Nothing was changed, so the review stays open. "
                    + "If the card is right as it is, close the review as confirmed."
            );
        }

        if (input.Source != SaveSource.Push || card.PushedVersion == card.Version)
            return card;

        // A file that matches the server has caught up with it, and its next push needs no force.
        var pushed = card with { PushedVersion = card.Version };
        await cards.SaveUnversionedFields(pushed);
        await events.Record("card.pushed", pushed.Id, caller.Email);
        return pushed;
    }

    private async Task EnsureNewestWasRead(RunCard card, int? readVersion)
    {
        if (readVersion == card.Version)
            return;

        var read = await reader.FindVersion(card, readVersion ?? 0);
        var newest = await reader.GetVersion(card, card.Version);
        var detail =
            $"You read version {readVersion}, but the card is at version {card.Version}, "
            + $"saved by {newest.ChangedBy}. Read it again, then save.";
        var problem = new Problem(StatusCodes.Status409Conflict, detail)
        {
            CurrentVersion = card.Version,
            Changes = read is null ? null : FieldChange.Between(read.State(), newest.State()),
        };
        throw new ProblemException(problem);
    }

    private async Task<RunCard> SaveVersion(RunCard card, SaveSource source, string? reason, Caller caller)
    {
        if (card.Status != CardStatus.Archived)
            await EnsureTitleIsFree(card);
        if (source == SaveSource.Push)
            card = card with { PushedVersion = card.Version };

        await cards.Save(card);
        await versions.Add(card, source, caller.Email, reason);
        await events.Record(EventTypeFor(card), card.Id, caller.Email);
        foreach (var handler in savedHandlers)
            await handler.OnCardSaved(card, caller.Email);
        return card;
    }

    private async Task EnsureTitleIsFree(RunCard card)
    {
        var namesake = await cards.FindByTitle(card.AgencyId, card.Tier, card.Title);
        if (namesake is null || namesake.Id == card.Id)
            return;

        var detail =
            $"'{card.Agency}' already has a Tier {card.Tier} card titled {Prose.Quote(namesake.Title)} "
            + $"({namesake.Id}). Edit that one, or choose another title.";
        var problem = new Problem(StatusCodes.Status409Conflict, detail)
        {
            Errors = [new FieldError("/title", detail)],
        };
        throw new ProblemException(problem);
    }

    private static CardStatus StatusAfterRestore(RunCard current, CardVersion old)
    {
        if (current.Status != CardStatus.Archived)
            return current.Status;

        return old.Status == CardStatus.Draft ? CardStatus.Draft : CardStatus.Active;
    }

    private static string EventTypeFor(RunCard saved) =>
        saved switch
        {
            { Version: 1 } => "card.created",
            { Status: CardStatus.Archived } => "card.archived",
            _ => "card.updated",
        };
}
