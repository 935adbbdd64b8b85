using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>When a monitor that is down raises its alert.</summary>
internal sealed class AlertingRule(CardReader cards, AgencyService agencies, ITransaction transaction)
{
    public async Task<bool> IsAlertDue(HealthMonitor monitor)
    {
        var isCoolingDown = transaction.Now < monitor.AlertedAt?.AddMinutes(monitor.AlertCooldownMinutes);
        if (monitor.ConsecutiveFailures < monitor.FailureThreshold || isCoolingDown)
            return false;
        if (monitor.RunCardId is null)
            return true;

        var card = await cards.Get(monitor.RunCardId);
        return !await IsInMaintenance(card);
    }

    private async Task<bool> IsInMaintenance(RunCard card)
    {
        var agencyRow = await agencies.Get(card.AgencyId);
        var agency = agencyRow.ReadCard().Card;
        var topCard = card.ParentId is null ? card : await cards.Get(card.ParentId);
        var systemCategory = (topCard.Content as Tier2Content)?.SystemCategory;
        var system = agency.SystemNamed(systemCategory) ?? agency.SystemNamed(card.Title);

        // A window on some systems says nothing of a card whose system is not known.
        return agency
            .OpenWindows(transaction.Now, system)
            .Where(window => window.Kind == WindowKind.Maintenance)
            .Any(window => system is not null || window.Systems.Count == 0);
    }
}
