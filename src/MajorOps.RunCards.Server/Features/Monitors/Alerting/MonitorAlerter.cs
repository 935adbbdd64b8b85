using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>
/// Raises and clears a monitor's two alerts: one for being down, and a mild one for an expiry or a run of slow answers.
/// </summary>
internal sealed class MonitorAlerter(
    AlertingRule rule,
    AlertCorrelator correlator,
    MonitorStore monitors,
    CardReader cards,
    EventLog events,
    ITransaction transaction
)
{
    public const string SourceName = "monitors";

    private const string WarningKeySuffix = " warning";
    private const int MinAnomaliesInARow = 3;

    /// <summary>Returns the monitor, which then knows which of its alerts are open.</summary>
    public async Task<HealthMonitor> RaiseOrClear(HealthMonitor monitor)
    {
        if (monitor.LastStatus == CheckStatus.NotChecked)
            return monitor;

        monitor = await UpdateDownAlert(monitor);
        return await UpdateWarningAlert(monitor);
    }

    /// <summary>Clears the alerts of monitors that have been paused, changed or deleted.</summary>
    public async Task ClearOrphans()
    {
        foreach (var key in await monitors.ListOrphanedAlertKeys())
            await Send(new Alert(key, AlertStatus.Resolved, AlertSeverity.Low, Title: key));
    }

    private static Alert CreateAlert(
        HealthMonitor monitor,
        RunCard? card,
        bool isOpen,
        AlertSeverity severity,
        string trouble
    )
    {
        var status = isOpen ? AlertStatus.Open : AlertStatus.Resolved;
        var title = card is null ? $"{monitor.Name} {trouble}" : $"{card.Title}: {monitor.Name} {trouble}";
        var labels = new LabelBuilder();
        labels.Add("monitor", monitor.Name);
        labels.Add("monitorId", monitor.Id);
        labels.Add(AlertLabels.RunCardId, card?.Id);
        labels.Add(AlertLabels.EscalationPolicy, monitor.EscalationPolicyId);
        labels.Add("service", card?.Title);
        return new Alert(monitor.Id, status, severity, title)
        {
            Description = monitor.LastError,
            Labels = labels.Build(),
        };
    }

    private async Task<HealthMonitor> UpdateDownAlert(HealthMonitor monitor)
    {
        var isDown = monitor.LastStatus == CheckStatus.Down;
        if (isDown == monitor.IsAlerting)
            return monitor;
        if (isDown && !await rule.IsAlertDue(monitor))
            return monitor;

        var card = await FindCard(monitor);
        var alert = CreateAlert(monitor, card, isOpen: isDown, AlertSeverity.High, "is down");
        var incidentId = await Send(alert with { Group = monitor.RunCardId, StartedAt = FindStart(monitor, isDown) });

        var data = new MonitorEvent(
            monitor.Id,
            monitor.Name,
            monitor.LastStatus,
            monitor.LastError,
            monitor.RunCardId,
            card?.Title,
            incidentId
        );
        await events.Record(isDown ? EventTypes.MonitorDown : EventTypes.MonitorUp, monitor.Id, actor: null, data);
        return monitor with { IsAlerting = isDown, AlertedAt = isDown ? transaction.Now : monitor.AlertedAt };
    }

    // A start that is no later than the last alert would be taken for a repeat of that.
    private DateTimeOffset? FindStart(HealthMonitor monitor, bool isDown)
    {
        if (monitor.AlertedAt is null || monitor.DownSince > monitor.AlertedAt)
            return monitor.DownSince;
        return isDown ? transaction.Now : null;
    }

    private async Task<HealthMonitor> UpdateWarningAlert(HealthMonitor monitor)
    {
        var isSlow = monitor.ConsecutiveAnomalies >= Math.Max(MinAnomaliesInARow, monitor.FailureThreshold);
        var shouldWarn = isSlow || monitor.LastStatus == CheckStatus.Warning;
        if (shouldWarn == monitor.IsWarning)
            return monitor;

        var card = await FindCard(monitor);
        var alert = isSlow
            ? CreateAlert(monitor, card, isOpen: shouldWarn, AlertSeverity.Low, "is slower than usual")
            : CreateAlert(monitor, card, isOpen: shouldWarn, AlertSeverity.Medium, "expires soon");
        await Send(alert with { Key = monitor.Id + WarningKeySuffix });
        return monitor with { IsWarning = shouldWarn };
    }

    /// <summary>Returns the id of the alert's incident, if it has one.</summary>
    private Task<string?> Send(Alert alert) => correlator.ApplyNow(new AlertRules(SourceName), alert.Sanitize());

    private async Task<RunCard?> FindCard(HealthMonitor monitor) =>
        monitor.RunCardId is null ? null : await cards.Get(monitor.RunCardId);
}
