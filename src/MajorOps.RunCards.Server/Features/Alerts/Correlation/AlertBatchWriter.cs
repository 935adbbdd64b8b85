using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Stores a batch's alerts, with one timeline entry for all that fired or cleared in an incident.</summary>
internal sealed class AlertBatchWriter(AlertStore alerts, IncidentReader incidents, Timeline timeline)
{
    private const int MaxTitlesLogged = 10;

    public async Task Save(AlertBatch batch)
    {
        await SaveWithoutLogging(batch);

        var entries = batch
            .Unlogged.Where(alert => alert.IncidentId is not null)
            .GroupBy(alert => new { alert.IncidentId, alert.Status });
        foreach (var entry in entries)
        {
            var incident = await GetIncident(batch, entry.Key.IncidentId!);
            var distinct = entry.DistinctBy(alert => alert.Key).ToList();
            await Log(incident, batch.Rules.Source, entry.Key.Status, distinct);
        }
        batch.Unlogged.Clear();
    }

    public async Task SaveWithoutLogging(AlertBatch batch)
    {
        await alerts.SaveAll(batch.Unsaved.Values);
        batch.Unsaved.Clear();
    }

    /// <summary>Reads each incident only once for a batch.</summary>
    public async Task<Incident> GetIncident(AlertBatch batch, string id)
    {
        if (batch.Incidents.TryGetValue(id, out var known))
            return known;

        var incident = await incidents.Get(id);
        batch.Incidents[id] = incident;
        return incident;
    }

    private async Task Log(Incident incident, string source, AlertStatus status, List<StoredAlert> changed)
    {
        var verb = status == AlertStatus.Open ? "fired" : "cleared";
        if (changed is [var only])
        {
            await timeline.Add(incident, source, TimelineEventType.Alert, $"Alert {verb}: {only.Title}");
            return;
        }

        var title = $"{Prose.Count(changed.Count, "alert")} {verb}";
        var alertTitles = changed.Select(alert => alert.Title).Distinct().Take(MaxTitlesLogged);
        await timeline.Add(incident, source, TimelineEventType.Alert, title, string.Join('\n', alertTitles));
    }
}
