using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>A monitor is changed by a MIM, or by the team of its card.</summary>
internal sealed class MonitorPermissions(CardReader cards)
{
    public async Task<bool> MayWrite(Caller caller, HealthMonitor monitor)
    {
        if (caller.May(Policies.Command))
            return true;
        if (monitor.RunCardId is null)
            return false;

        var card = await cards.Get(monitor.RunCardId);
        return CardPermissions.MayWrite(caller, card);
    }
}
