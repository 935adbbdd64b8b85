namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Reacts to a sync that changed at least one agency, in the transaction that stores it.</summary>
internal interface IAgenciesSyncedHandler
{
    Task OnAgenciesSynced();
}
