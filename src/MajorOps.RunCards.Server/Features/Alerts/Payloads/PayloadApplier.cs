using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Hands each part of what payloads say to whatever deals with it, and stores their results.</summary>
internal sealed class PayloadApplier(
    PayloadStore store,
    PayloadService payloads,
    AlertCorrelator correlator,
    IncidentMirror mirror,
    ExternalChangeRecorder changes,
    ExternalPageRecorder pages,
    IncidentReader incidents,
    ITransaction transaction
)
{
    /// <summary>Applies the payloads that follow a source's place, and moves it past them.</summary>
    public async Task ApplyNext(Source source, long place, List<PayloadReading> readings)
    {
        // Another server may have got here first.
        var currentPlace = await store.GetPlace(source.Name);
        if (currentPlace != place)
            return;

        await Apply(source, readings);
        await store.SavePlace(source.Name, readings[^1].Payload.Number);
    }

    /// <summary>Applies a payload once more, in the source's present mode. Returns it with its new result.</summary>
    public async Task<StoredPayload> ApplyAgain(Source source, PayloadReading reading)
    {
        var payload = reading.Payload with { Mode = source.Mode };
        await Apply(source, [reading with { Payload = payload }]);
        return await payloads.Get(payload.Id);
    }

    /// <summary>Opens a drill. Its alerts fire under keys of their own, so the real ones are not touched.</summary>
    public async Task<Incident> ApplyAsDrill(Source source, IEnumerable<Alert> alerts)
    {
        transaction.IsQuiet = source.Mode != SourceMode.Live;
        var group = $"drill {transaction.NewId()}";
        var drillAlerts = alerts.Select(alert => ToDrillAlert(alert, group)).ToList();
        var rules = new AlertRules(source.Name, OpensIncidentAt: AlertSeverity.Low, IsDrill: true);
        var incidentId = await correlator.ApplyNow(rules, drillAlerts);
        return await incidents.Get(incidentId!);
    }

    private static Alert ToDrillAlert(Alert alert, string group)
    {
        var copy = alert with
        {
            Key = $"{group} {alert.Key}",
            Group = group,
            Status = AlertStatus.Open,
            StartedAt = null,
            EndedAt = null,
        };
        return copy.Sanitize();
    }

    private async Task Apply(Source source, List<PayloadReading> readings)
    {
        var alerts = readings.SelectMany(reading => reading.Parsed.Alerts);
        var batch = await correlator.Begin(AlertRules.From(source), alerts);
        var results = new List<PayloadReading>();
        foreach (var (payload, parsed) in readings)
        {
            transaction.IsQuiet = payload.Mode == SourceMode.Muted;
            await correlator.Apply(batch, parsed, payload.ReceivedAt);
            var notes = await ApplyExternalEvents(source, parsed);
            results.Add(new PayloadReading(payload, parsed with { Log = [.. parsed.Log, .. notes] }));
        }
        await correlator.Finish(batch);
        await store.SaveResults(results);
    }

    /// <summary>Returns the lines to add to the payload's log.</summary>
    private async Task<IEnumerable<string>> ApplyExternalEvents(Source source, ParsedPayload parsed)
    {
        var notes = new List<string?>();
        foreach (var incident in parsed.Incidents ?? [])
        {
            var note = await mirror.Apply(source, incident);
            notes.Add(note);
        }

        var eventNote = parsed switch
        {
            { Change: { } change } => await changes.Record(source.Name, change),
            { Page: { } page } => await pages.Record(source.Name, page),
            _ => null,
        };
        return notes.Append(eventNote).OfType<string>();
    }
}
