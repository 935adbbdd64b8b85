using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Alerts;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>What a <c>monitor.down</c> or <c>monitor.up</c> event says. It has no address, which may hold a key.</summary>
internal sealed record MonitorNews(
    string MonitorId,
    string Name,
    CheckStatus? Status,
    string? Reason,
    string? RunCardId,
    string? Title,
    string? IncidentId
);

/// <summary>Raises and clears a monitor's two alerts: one for being down, and a mild one for an expiry or a run of slow answers.</summary>
internal sealed class Alarm(Session db, Lifecycle lifecycle)
{
    private const string Source = "monitors";
    private const string Warning = " warning";
    private const int AnomaliesInARow = 3;

    public async Task<HealthMonitor> Follow(HealthMonitor monitor)
    {
        if (monitor.LastStatus == CheckStatus.NotChecked)
            return monitor;
        var isDown = monitor.LastStatus == CheckStatus.Down;
        if (isDown ? !monitor.IsAlerting && await IsDue(monitor) : monitor.IsAlerting)
        {
            var card = await CardOf(monitor);
            var alert = About(monitor, card, monitor.Id, isDown, AlertSeverity.High, "is down") with
            {
                Group = monitor.RunCardId,
                StartedAt =
                    monitor.DownSince > monitor.AlertedAt || monitor.AlertedAt is null ? monitor.DownSince
                    : isDown ? db.Now
                    : null,
            };
            var news = new MonitorNews(
                monitor.Id,
                monitor.Name,
                monitor.LastStatus,
                monitor.LastError,
                monitor.RunCardId,
                card?.Title,
                await Send(alert)
            );
            await db.Record(isDown ? Events.MonitorDown : Events.MonitorUp, monitor.Id, null, news);
            monitor = monitor with { IsAlerting = isDown, AlertedAt = isDown ? db.Now : monitor.AlertedAt };
        }

        var isSlow = monitor.ConsecutiveAnomalies >= Math.Max(AnomaliesInARow, monitor.FailureThreshold);
        var warns = isSlow || monitor.LastStatus == CheckStatus.Warning;
        if (warns != monitor.IsWarning)
            await Send(
                About(
                    monitor,
                    await CardOf(monitor),
                    monitor.Id + Warning,
                    warns,
                    isSlow ? AlertSeverity.Low : AlertSeverity.Medium,
                    isSlow ? "is slower than usual" : "expires soon"
                )
            );
        return monitor with { IsWarning = warns };
    }

    /// <summary>Clears the alerts of monitors that have been paused, changed or deleted.</summary>
    public async Task ClearOrphans()
    {
        var orphans = await db.All<string>(
            $"""
            SELECT a."key" FROM alerts a LEFT JOIN monitors m ON m.id = SUBSTR(a."key", 1, 26)
            WHERE a.source = '{Source}' AND a.status = 'open' AND NOT COALESCE(CASE WHEN a."key" = m.id THEN m.is_alerting ELSE m.is_warning END, FALSE)
            """
        );
        foreach (var key in orphans)
            await Send(new(key, AlertStatus.Resolved, AlertSeverity.Low, key));
    }

    private static Alert About(
        HealthMonitor monitor,
        RunCard? card,
        string key,
        bool isOpen,
        AlertSeverity severity,
        string what
    ) =>
        new(
            key,
            isOpen ? AlertStatus.Open : AlertStatus.Resolved,
            severity,
            card is null ? $"{monitor.Name} {what}" : $"{card.Title}: {monitor.Name} {what}"
        )
        {
            Description = monitor.LastError,
            Labels = LenientJson.LabelsOf(
                ("monitor", monitor.Name),
                ("monitorId", monitor.Id),
                (IncidentDispatch.CardLabel, card?.Id),
                ("service", card?.Title)
            ),
        };

    private Task<string?> Send(Alert alert) => new Correlator(db, new(Source), lifecycle).TakeNow(alert.Tidy());

    private async Task<RunCard?> CardOf(HealthMonitor monitor) =>
        monitor.RunCardId is null ? null : await db.GetCard(monitor.RunCardId);

    private async Task<bool> IsDue(HealthMonitor monitor)
    {
        if (
            monitor.ConsecutiveFailures < monitor.FailureThreshold
            || db.Now < monitor.AlertedAt?.AddMinutes(monitor.AlertCooldownMinutes)
        )
            return false;
        if (await CardOf(monitor) is not { } card)
            return true;
        var (agency, play) = (
            (await db.GetAgency(card.AgencyId)).ReadCard().Card,
            (card.ParentId is null ? card : await db.GetCard(card.ParentId)).Content as Tier2Content
        );

        // A window on some systems says nothing of a card whose system is not known.
        var system = agency.SystemNamed(play?.SystemCategory) ?? agency.SystemNamed(card.Title);
        return !agency
            .OpenWindows(db.Now, system)
            .Any(window => window.Kind == WindowKind.Maintenance && (system is not null || window.Systems.Count == 0));
    }
}
