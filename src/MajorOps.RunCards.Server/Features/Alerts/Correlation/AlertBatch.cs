using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>
/// What has been read and changed while one source's alerts are correlated in one transaction.
/// Writes are gathered here, so that a storm costs few statements.
/// </summary>
internal sealed class AlertBatch(AlertRules rules, Dictionary<string, StoredAlert> known)
{
    public AlertRules Rules => rules;

    public Caller SourceCaller { get; } = Caller.ForSource(rules.Source);

    /// <summary>The groups that have been looked up, by name. Null for one that has never had an incident.</summary>
    public Dictionary<string, AlertGroup?> Groups { get; } = [];

    /// <summary>The incidents that have been read, by id.</summary>
    public Dictionary<string, Incident> Incidents { get; } = [];

    /// <summary>The alerts that are yet to be stored, by key.</summary>
    public Dictionary<string, StoredAlert> Unsaved { get; } = [];

    /// <summary>The firings and clearings that are yet to go on a timeline.</summary>
    public List<StoredAlert> Unlogged { get; } = [];

    /// <summary>The incidents that got a new or worse alert, and whether all of those were muted.</summary>
    public Dictionary<string, bool> IsMutedByFiredIncident { get; } = [];

    public StoredAlert? Find(string key) => known.GetValueOrDefault(key);

    public void Put(StoredAlert alert, bool shouldLog)
    {
        known[alert.Key] = alert;
        Unsaved[alert.Key] = alert;
        if (shouldLog)
            Unlogged.Add(alert);
    }

    public bool HasUnsavedOpenAlert(string incidentId) =>
        Unsaved.Values.Any(alert => alert.IncidentId == incidentId && alert.Status == AlertStatus.Open);
}
