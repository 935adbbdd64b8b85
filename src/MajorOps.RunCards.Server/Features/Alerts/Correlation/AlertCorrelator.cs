using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Applies what senders say to the stored alerts, and so to their incidents.</summary>
internal sealed class AlertCorrelator(
    AlertStore alerts,
    AlertIncidentService alertIncidents,
    AlertBatchWriter writer,
    IEnumerable<IAlertFiredHandler> firedHandlers,
    ITransaction transaction
)
{
    /// <summary>Starts a batch, with one query for all the alerts that it will be given.</summary>
    public async Task<AlertBatch> Begin(AlertRules rules, IEnumerable<Alert> expected)
    {
        var known = await alerts.FindByKeys(rules.Source, expected.Select(alert => alert.Key));
        return new AlertBatch(rules, known);
    }

    /// <summary>Applies one payload's alerts. The batch must be finished afterwards.</summary>
    public async Task Apply(AlertBatch batch, ParsedPayload parsed, DateTimeOffset receivedAt)
    {
        var cleared = new List<StoredAlert>();
        foreach (var sent in WorstFirst(parsed.Alerts))
        {
            var alert = await ApplyOne(batch, sent, receivedAt);
            if (alert is { Status: AlertStatus.Resolved })
                cleared.Add(alert);
        }

        // Of a group that was cut short, the alerts that are not listed go as the group does.
        if (parsed.Truncated is { } truncated)
        {
            if (!truncated.HasCleared)
                return;
            var rest = await ClearRestOfGroup(batch, truncated.Group, receivedAt);
            cleared.AddRange(rest);
        }

        foreach (var incidentId in cleared.Select(alert => alert.IncidentId).OfType<string>().Distinct())
            await alertIncidents.StandDownIfClear(batch, incidentId);
    }

    public async Task Finish(AlertBatch batch)
    {
        await writer.Save(batch);
        foreach (var (incidentId, isMuted) in batch.IsMutedByFiredIncident)
        {
            foreach (var handler in firedHandlers)
                await handler.OnAlertFired(incidentId, isMuted);
        }
    }

    /// <summary>For alerts that come from no stored payload. Returns the first one's incident id, if any.</summary>
    public async Task<string?> ApplyNow(AlertRules rules, params IReadOnlyList<Alert> sent)
    {
        var batch = await Begin(rules, sent);
        await Apply(batch, ParsedPayload.Of(sent), transaction.Now);
        await Finish(batch);
        return batch.Find(sent[0].Key)?.IncidentId;
    }

    // The worst goes first, so that it names the incident. Messages of one key keep their order.
    private static IEnumerable<Alert> WorstFirst(IEnumerable<Alert> sent) =>
        sent.GroupBy(alert => alert.Key)
            .OrderByDescending(messages => messages.Max(alert => alert.Severity))
            .SelectMany(messages => messages);

    /// <summary>Returns the alert afterwards, or null if the message came too late to count.</summary>
    private async Task<StoredAlert?> ApplyOne(AlertBatch batch, Alert sent, DateTimeOffset receivedAt)
    {
        var before = batch.Find(sent.Key);
        var after = AlertEpisodes.Apply(before, sent, receivedAt, batch.Rules.Source, transaction.NewId);
        if (after is null)
            return null;

        if (after.Status == AlertStatus.Open)
        {
            if (await StartsAfterItsIncident(batch, before, after, sent))
                after = after with { IncidentId = null };

            var isNewOrWorse = before?.Status != AlertStatus.Open || after.Severity > before.Severity;
            var incidentId = await alertIncidents.Assign(batch, after, isNewOrWorse);
            if (incidentId is not null && (isNewOrWorse || incidentId != after.IncidentId))
                NoteFiring(batch, incidentId);

            after = after with { IncidentId = incidentId };
        }

        var hasChanged = after.Status != before?.Status || after.IncidentId != before.IncidentId;
        batch.Put(after, shouldLog: hasChanged);
        return after;
    }

    private void NoteFiring(AlertBatch batch, string incidentId)
    {
        var wasMuted = batch.IsMutedByFiredIncident.GetValueOrDefault(incidentId, true);
        batch.IsMutedByFiredIncident[incidentId] = wasMuted && transaction.IsQuiet;
    }

    // Some senders never say "resolved", so a start after its incident was resolved is a new outage too.
    private async Task<bool> StartsAfterItsIncident(
        AlertBatch batch,
        StoredAlert? before,
        StoredAlert after,
        Alert sent
    )
    {
        var hasLaterStart = sent.StartedAt > before?.StartedAt;
        if (after.IncidentId is null || !hasLaterStart)
            return false;

        var incident = await writer.GetIncident(batch, after.IncidentId);
        return sent.StartedAt > incident.ResolvedAt;
    }

    private async Task<List<StoredAlert>> ClearRestOfGroup(AlertBatch batch, string group, DateTimeOffset receivedAt)
    {
        await writer.Save(batch);
        var rest = await alerts.ListOpenInGroup(batch.Rules.Source, group, changedBy: receivedAt);
        foreach (var alert in rest)
        {
            var cleared = alert with { Status = AlertStatus.Resolved, ResolvedAt = receivedAt, ChangedAt = receivedAt };
            batch.Put(cleared, shouldLog: true);
        }
        return rest;
    }
}
