using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The verdict on a card that was checked but not stored.</summary>
internal sealed record CardCheck(bool Valid, IReadOnlyList<FieldError> Errors, IReadOnlyList<FieldError> Warnings);

/// <summary>Checks a card that was sent, and answers 422 with every mistake. It stores nothing.</summary>
internal sealed class CardValidator(CardResolver resolver, CardStore cards, AgencyService agencies)
{
    /// <summary>The card that a document would become, if it is valid and the caller may write it.</summary>
    public async Task<ResolvedCard> CheckForSave(
        DocumentNode document,
        RunCard? current,
        Caller caller,
        bool needsVersion = false
    )
    {
        var findings = new FileFindings("body");
        var resolved = await resolver.Resolve(document, current, caller, findings);
        if (resolved is not null)
        {
            if (needsVersion)
                CheckHasVersion(resolved.Input, findings);

            // Permission rests on these two, so it cannot be judged while either is wrong.
            if (!HasFindingAt(findings, "/tier") && !HasFindingAt(findings, "/ownerTeam"))
                EnsurePermitted(resolved.Card, isNew: current is null, caller);
        }

        ProblemException.ThrowIfAny(findings);
        return resolved!;
    }

    /// <summary>Checks a document as a new card, whoever may write it, and warns of what is allowed but odd.</summary>
    public async Task<CardCheck> Validate(DocumentNode document, Caller caller)
    {
        var findings = new FileFindings("body");
        var resolved = await resolver.Resolve(document, current: null, caller, findings);
        ProblemException.ThrowIfAny(findings);

        var warnings = await FindWarnings(resolved!.Card);
        return new CardCheck(Valid: true, Errors: [], warnings);
    }

    private async Task<List<FieldError>> FindWarnings(RunCard card)
    {
        var warnings = new List<FieldError>();
        var agency = await agencies.Get(card.AgencyId);
        var agencyCard = agency.ReadCard().Card;
        if (card.Content is Tier2Content { SystemCategory: { } system } && agencyCard.SystemNamed(system) is null)
        {
            var advice = Suggestion.DidYouMean(system, agencyCard.Systems.Select(known => known.Name));
            var message = $"'{card.Agency}' has no system {Prose.Quote(system)}, so the card covers none.{advice}";
            warnings.Add(new FieldError("/content/systemCategory", message));
        }

        var namesake = await cards.FindByTitle(card.AgencyId, card.Tier, card.Title);
        if (namesake is not null)
        {
            var message = $"Card {namesake.Id} has this title, so this can only be saved over it.";
            warnings.Add(new FieldError("/title", message));
        }
        return warnings;
    }

    private static void CheckHasVersion(CardInput input, FileFindings findings)
    {
        if (input.Version is not null || HasFindingAt(findings, "/version"))
            return;

        const string Message = "A save needs 'version': the number of the version that was read.";
        findings.Add(Rule.MissingValue, Position.Start, Message, "/version");
    }

    private static void EnsurePermitted(RunCard card, bool isNew, Caller caller)
    {
        if (isNew)
            CardPermissions.EnsureMayCreate(caller, card.Tier);
        CardPermissions.EnsureMayOwn(caller, card);
    }

    private static bool HasFindingAt(FileFindings findings, string pointer) =>
        findings.All.Any(finding => finding.Pointer == pointer);
}
