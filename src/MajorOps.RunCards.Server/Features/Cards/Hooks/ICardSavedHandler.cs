using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Reacts to each new version of a Tier 2 or 3 card, in the transaction that saves it.</summary>
internal interface ICardSavedHandler
{
    Task OnCardSaved(RunCard card, string actor);
}
