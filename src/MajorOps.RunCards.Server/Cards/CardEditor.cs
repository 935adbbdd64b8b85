using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Cards;

/// <summary>Every change to a Tier 2 or 3 card, from the API or the console: who may make it, and what it leaves behind.</summary>
internal sealed class CardEditor(Session db, Caller caller)
{
    public bool MayWrite(RunCard card) => caller.May(Policies.Command) || caller.IsIn(card.OwnerTeam);

    public async Task<RunCard> Create(Node document)
    {
        var (card, input) = await Check(document, null);
        if (input.ReviewId is not null)
            throw ProblemException.Invalid("/reviewId", "A new card has no review to close.");
        return await Save(card, input.Source ?? SaveSource.Api, input.ChangeReason);
    }

    public async Task<RunCard> Update(string id, Node document)
    {
        var current = await Writable(id);
        var (card, input) = await Check(document, current, needsVersion: true);
        await EnsureCurrent(current, input.Version);
        var review = input.ReviewId is { } reviewId ? await OpenReviewOf(current, reviewId) : null;
        if (FieldChange.Between(current.State(), card.State()).Count > 0)
        {
            card = await Save(
                card,
                input.Source ?? SaveSource.Api,
                input.ChangeReason ?? (review is null ? null : $"Review after {review.IncidentKey}")
            );
            if (review is not null)
                await db.CloseReview(review, ReviewOutcome.Updated, input.ChangeReason, caller.Email, db.Now);
            return card;
        }
        if (review is not null)
            throw ProblemException.Invalid(
                "/reviewId",
                "Nothing was changed, so the review stays open. If the card is right as it is, close the review as confirmed."
            );

        // A file that matches the server has caught up with it, and its next push needs no force.
        if (input.Source == SaveSource.Push && current.PushedVersion != current.Version)
            await db.SaveMarks(current = current with { PushedVersion = current.Version }, "pushed", caller.Email);
        return current;
    }

    public async Task Archive(string id, SaveSource source)
    {
        if (await Writable(id) is { Status: not CardStatus.Archived } card)
            await Save(card with { Status = CardStatus.Archived, Version = card.Version + 1 }, source, "Archived");
    }

    /// <summary>Brings back a version's title and content. Its owner and agency stay as they are now, so a restore is never a take-over.</summary>
    public async Task<RunCard> Restore(string id, int number, int? readVersion, string? reason, SaveSource source)
    {
        var current = await Writable(id);
        var old = await db.GetVersion(current, number);
        await EnsureCurrent(current, readVersion ?? current.Version);
        var status =
            current.Status != CardStatus.Archived ? current.Status
            : old.Status == CardStatus.Draft ? CardStatus.Draft
            : CardStatus.Active;
        var (card, _) = await Check(
            JsonReader.Read(
                new
                {
                    old.Title,
                    old.Content,
                    status,
                }
            ),
            current
        );
        return await Save(card, source, reason ?? $"Restored version {number}");
    }

    public async Task<RunCard> Confirm(string id)
    {
        var card = await Writable(id);
        if (card.Status == CardStatus.Archived)
            throw ProblemException.Conflict("The card is archived, so it cannot be confirmed. Restore it first.");
        card = card with { ConfirmedAt = db.Now, Status = card.State().Status };
        await db.SaveMarks(card, "confirmed", caller.Email);
        return card;
    }

    /// <summary>The card that a document would become, if it is valid and the caller may write it. Nothing is stored.</summary>
    public async Task<(RunCard Card, CardInput Input)> Check(Node document, RunCard? current, bool needsVersion = false)
    {
        var findings = new FileFindings("body");
        var resolved = await new CardResolver(db, current, findings).Resolve(document, caller.Email);
        if (
            needsVersion
            && resolved is { Input.Version: null }
            && !findings.All.Any(finding => finding.Pointer == "/version")
        )
            findings.Add(
                Rule.MissingValue,
                Position.Start,
                "A save needs 'version': the number of the version that was read.",
                "/version"
            );
        if (
            resolved is { Card: var wanted }
            && !findings.All.Any(finding => finding.Pointer is "/tier" or "/ownerTeam")
        )
            Authorise(wanted, isNew: current is null);
        ProblemException.ThrowIfAny(findings);
        return resolved!.Value;
    }

    private async Task<Review> OpenReviewOf(RunCard card, string id) =>
        await db.FindReview(id) switch
        {
            { ClosedAt: null } review when review.RunCardId == card.Id => review,
            { } closed when closed.RunCardId == card.Id => throw ProblemException.Invalid(
                "/reviewId",
                $"That review was already closed by {closed.ClosedBy}. Save without it."
            ),
            _ => throw ProblemException.Invalid("/reviewId", $"{Prose.Quote(id)} is not a review of this card."),
        };

    private void Authorise(RunCard card, bool isNew)
    {
        if (isNew && card.Tier == 2 && !caller.May(Policies.Command))
            throw ProblemException.Forbidden("Only a MIM can create a Tier 2 card.");
        if (!MayWrite(card))
            throw ProblemException.Forbidden(
                caller.User.Teams.Count == 0
                    ? "You are in no team, so you cannot own a card. An admin can add you to one."
                    : $"'ownerTeam' must be one of your teams: {Prose.List(caller.User.Teams, "or")}. Only a MIM can hand a card to another."
            );
    }

    private async Task<RunCard> Writable(string id) =>
        await db.GetCard(id) is var card && MayWrite(card)
            ? card
            : throw ProblemException.Forbidden(
                $"This card is kept by {card.OwnerTeam ?? "the MIM team"}. Only they or a MIM can change it."
            );

    private async Task EnsureCurrent(RunCard current, int? readVersion)
    {
        if (readVersion == current.Version)
            return;
        var (read, newest) = (
            await db.FindVersion(current.Id, readVersion ?? 0),
            await db.GetVersion(current, current.Version)
        );
        throw new ProblemException(
            new(
                StatusCodes.Status409Conflict,
                $"You read version {readVersion}, but the card is at version {current.Version}, saved by {newest.ChangedBy}. Read it again, then save."
            )
            {
                CurrentVersion = current.Version,
                Changes = read is null ? null : FieldChange.Between(read.State(), newest.State()),
            }
        );
    }

    private async Task<RunCard> Save(RunCard card, SaveSource source, string? reason)
    {
        if (
            card.Status != CardStatus.Archived
            && await db.FindCardTitled(card.AgencyId, card.Tier, card.Title) is { } namesake
            && namesake.Id != card.Id
        )
        {
            var taken =
                $"'{card.Agency}' already has a Tier {card.Tier} card titled {Prose.Quote(namesake.Title)} ({namesake.Id}). Edit that one, or choose another title.";
            throw new ProblemException(new(StatusCodes.Status409Conflict, taken) { Errors = [new("/title", taken)] });
        }
        card = source == SaveSource.Push ? card with { PushedVersion = card.Version } : card;
        await db.SaveVersion(card, source, caller.Email, reason);
        await db.FollowCard(card, caller.Email);
        return card;
    }
}
