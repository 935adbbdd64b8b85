using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Gives alerts their incidents, and moves those as the alerts fire and clear.</summary>
internal sealed class AlertIncidentService(
    AlertStore alerts,
    AlertGroupStore groups,
    AlertBatchWriter writer,
    IncidentService incidents,
    ITransaction transaction
)
{
    private const int MaxSystemNameLength = 200;

    /// <summary>Returns the id of the incident that an open alert belongs to, or null for the watch list.</summary>
    public async Task<string?> Assign(AlertBatch batch, StoredAlert alert, bool isNewOrWorse)
    {
        var canOpenIncident = alert.Severity >= batch.Rules.OpensIncidentAt;
        var needsIncident = alert.IncidentId is null && canOpenIncident;
        if (!isNewOrWorse && !needsIncident)
            return alert.IncidentId;

        var group = await FindGroup(batch, alert.Group);
        var incidentId = alert.IncidentId ?? group?.IncidentId;
        if (incidentId is not null)
        {
            var incident = await writer.GetIncident(batch, incidentId);
            if (incident.ResolvedAt is null)
            {
                await Escalate(batch, incident, alert, group);
                return incident.Id;
            }
            if (StaysWithResolvedIncident(batch, incident, alert))
                return incident.Id;
        }

        if (!canOpenIncident)
            return null;
        var declared = await Declare(batch, alert, batch.SourceCaller);
        return declared.Id;
    }

    /// <summary>Opens an incident for an alert of any severity.</summary>
    public async Task<Incident> Declare(AlertBatch batch, StoredAlert alert, Caller caller)
    {
        var incident = await incidents.DeclareFromAlert(DescribeIncident(alert), caller, batch.Rules.IsDrill);
        batch.Incidents[incident.Id] = incident;
        await SaveGroup(batch, alert, incident);

        // What the group had on the watch list comes along.
        await writer.Save(batch);
        var watched = await alerts.ListWatchedInGroup(batch.Rules.Source, alert.Group);
        foreach (var other in watched)
            batch.Put(other with { IncidentId = incident.Id }, shouldLog: true);
        return incident;
    }

    /// <summary>Moves an active incident on once its last alert has cleared, unless a person set its status.</summary>
    public async Task StandDownIfClear(AlertBatch batch, string incidentId)
    {
        var incident = await writer.GetIncident(batch, incidentId);
        if (incident.IsStatusSetByHand || incident.Status != IncidentStatus.Active)
            return;
        if (batch.HasUnsavedOpenAlert(incident.Id))
            return;

        await writer.SaveWithoutLogging(batch);
        if (await alerts.HasOpen(incident.Id))
            return;

        await writer.Save(batch);
        var status = batch.Rules.AutoResolves ? IncidentStatus.Resolved : IncidentStatus.Monitoring;
        var issueTime = incident.Alert.IssueTime;
        var resolveTime = issueTime > transaction.Now ? issueTime : transaction.Now;
        await Change(batch, incident, new { status, alert = new { resolveTime } });
    }

    // An alert that began before a person resolved its group's incident is the tail of that.
    // A later one, or one that fires again, is a new outage.
    private static bool StaysWithResolvedIncident(AlertBatch batch, Incident incident, StoredAlert alert)
    {
        if (alert.IncidentId is not null)
            return true;

        var beganBeforeResolution = alert.IsDated && alert.StartedAt < incident.ResolvedAt;
        var isFirstFiring = batch.Find(alert.Key) is null;
        return incident.IsStatusSetByHand && beganBeforeResolution && isFirstFiring;
    }

    /// <summary>Makes an unresolved incident active again, and as severe as its group's worst alert.</summary>
    private async Task Escalate(AlertBatch batch, Incident incident, StoredAlert alert, AlertGroup? group)
    {
        var isWorstOfGroup = alert.Severity > group?.WorstSeverity;
        if (isWorstOfGroup)
            await SaveGroup(batch, alert, incident);
        if (incident.IsStatusSetByHand)
            return;

        var alertSeverity = (IncidentSeverity)alert.Severity;
        var raisesSeverity = isWorstOfGroup && alertSeverity > incident.Severity;
        if (incident.Status == IncidentStatus.Active && !raisesSeverity)
            return;

        var change = new
        {
            status = IncidentStatus.Active,
            severity = raisesSeverity ? alertSeverity : incident.Severity,
            alert = new { resolveTime = (string?)null },
        };
        await Change(batch, incident, change);
    }

    private IncidentChange DescribeIncident(StoredAlert alert)
    {
        var systems = AlertLabels
            .Systems.Select(alert.Labels.GetValueOrDefault)
            .OfType<string>()
            .Select(name => Alert.ToOneLine(name, MaxSystemNameLength))
            .Distinct();
        var hasPastStart = alert.IsDated && alert.StartedAt <= transaction.Now;
        return new IncidentChange(
            alert.Title,
            (IncidentSeverity)alert.Severity,
            alert.Description,
            AffectedSystems: [.. systems],
            Alert: new AlertInfo(alert.Key, IssueTime: hasPastStart ? alert.StartedAt : null)
        );
    }

    private async Task<AlertGroup?> FindGroup(AlertBatch batch, string name)
    {
        if (batch.Groups.TryGetValue(name, out var known))
            return known;

        var group = await groups.Find(batch.Rules.Source, name);
        batch.Groups[name] = group;
        return group;
    }

    private Task SaveGroup(AlertBatch batch, StoredAlert worst, Incident incident)
    {
        var group = new AlertGroup { IncidentId = incident.Id, WorstSeverity = worst.Severity };
        batch.Groups[worst.Group] = group;
        return groups.Save(batch.Rules.Source, worst.Group, group);
    }

    private async Task Change(AlertBatch batch, Incident incident, object fields)
    {
        var body = Body<IncidentChange>.From(fields);
        batch.Incidents[incident.Id] = await incidents.Change(incident, body, batch.SourceCaller);
    }
}
