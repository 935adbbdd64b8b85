using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>
/// Makes a monitor of each of a card's health URLs, and of no other.
/// While the card is off the site, its monitors rest and keep their history.
/// </summary>
internal sealed class CardMonitorSync(MonitorStore store, MonitorWriter writer, ITransaction transaction)
    : ICardSavedHandler
{
    private const int MaxNameLength = 100;

    public async Task OnCardSaved(RunCard card, string actor)
    {
        var urls = (card.Content as Tier3Content)?.HealthCheckUrls ?? [];
        var monitors = await store.ListForCard(card.Id);
        foreach (var monitor in monitors)
        {
            if (monitor.IsFromCard && !urls.Contains(monitor.Url))
                await writer.Delete(monitor, actor);
            else if (!card.IsLive())
                await writer.SetStatus(monitor, MonitorStatus.Paused, actor, isPausedByCard: true);
            else if (monitor.IsPausedByCard)
                await writer.SetStatus(monitor, MonitorStatus.Active, actor);
        }

        if (!card.IsLive())
            return;
        var monitoredUrls = monitors.Where(monitor => monitor.IsFromCard).Select(monitor => monitor.Url!);
        foreach (var url in urls.Except(monitoredUrls))
            await writer.Save(CreateMonitor(card, url, actor), actor);
    }

    private HealthMonitor CreateMonitor(RunCard card, string url, string actor)
    {
        var address = new Uri(url);
        var monitor = new HealthMonitor
        {
            Id = transaction.NewId(),
            Name = Prose.Truncate(address.Authority + address.AbsolutePath.TrimEnd('/'), MaxNameLength),
            Type = address.Scheme == "https" ? MonitorType.Https : MonitorType.Http,
            Url = url,
            RunCardId = card.Id,
            IsFromCard = true,
            UserId = actor,
            CreatedAt = transaction.Now,
            UpdatedAt = transaction.Now,
        };
        return monitor.StartedAt(transaction.Now);
    }
}
