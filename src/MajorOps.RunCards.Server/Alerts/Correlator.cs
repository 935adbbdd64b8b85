using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>What a source's alerts may do.</summary>
internal sealed record AlertRules(
    string Source,
    AlertSeverity OpensIncidentAt = AlertSeverity.High,
    bool AutoResolves = false,
    bool IsDrill = false
)
{
    public static AlertRules Of(Source source) =>
        new(source.Name, source.OpensIncidentAt ?? AlertSeverity.High, source.AutoResolves);
}

/// <summary>Gives alerts their incidents, and moves those as the alerts fire and clear. It gathers its writes, so that a storm costs few statements.</summary>
internal sealed class Correlator(Session db, AlertRules rules, Lifecycle lifecycle)
{
    private const int TitlesLogged = 10;

    private static readonly string[] SystemLabels = ["service", "application", "app", "system"];

    private readonly IncidentCommand _command = IncidentCommand.For(rules.Source, db, lifecycle);
    private readonly Dictionary<string, (string IncidentId, AlertSeverity Worst)?> _groups = [];
    private readonly Dictionary<string, Incident> _incidents = [];
    private readonly Dictionary<string, StoredAlert> _unsaved = [];
    private readonly List<StoredAlert> _unlogged = [];
    private Dictionary<string, StoredAlert> _alerts = [];

    public async Task Load(IEnumerable<Alert> alerts) =>
        _alerts = await db.AlertsByKey(rules.Source, alerts.Select(alert => alert.Key));

    public async Task Take(News news, DateTimeOffset receivedAt)
    {
        // The worst first, so that it names the incident. Messages of one key keep their order.
        var cleared = new HashSet<string?>();
        foreach (
            var sent in news
                .Alerts.GroupBy(alert => alert.Key)
                .OrderByDescending(same => same.Max(alert => alert.Severity))
                .SelectMany(same => same)
        )
        {
            var before = _alerts.GetValueOrDefault(sent.Key);
            if (Episodes.After(before, sent, receivedAt, rules.Source, db.NewId) is not { } after)
                continue;

            // Some senders never say "resolved", so a start after its incident was resolved is a new outage too.
            if (
                after is { Status: AlertStatus.Open, IncidentId: { } old }
                && sent.StartedAt > before!.StartedAt
                && sent.StartedAt > (await IncidentOf(old)).ResolvedAt
            )
                after = after with { IncidentId = null };
            if (after.Status == AlertStatus.Open)
                after = after with
                {
                    IncidentId = await Place(
                        after,
                        before?.Status != AlertStatus.Open || after.Severity > before.Severity
                    ),
                };
            else
                cleared.Add(after.IncidentId);
            Keep(after, isNews: after.Status != before?.Status || after.IncidentId != before.IncidentId);
        }

        // Of a group that was cut short, the alerts that are not listed go as the group does.
        if (news.Truncated is { HasCleared: true } whole)
        {
            await Save();
            foreach (
                var rest in await db.All<StoredAlert>(
                    "SELECT * FROM alerts WHERE source = @Source AND \"group\" = @Group AND status = 'open' AND changed_at <= @receivedAt",
                    new
                    {
                        rules.Source,
                        whole.Group,
                        receivedAt,
                    }
                )
            )
            {
                Keep(
                    rest with
                    {
                        Status = AlertStatus.Resolved,
                        ResolvedAt = receivedAt,
                        ChangedAt = receivedAt,
                    },
                    isNews: true
                );
                cleared.Add(rest.IncidentId);
            }
        }
        foreach (var incident in news.Truncated is { HasCleared: false } ? [] : cleared.OfType<string>())
            await StandDownIfClear(await IncidentOf(incident));
    }

    /// <summary>All three steps, for alerts that come from no stored payload. Returns the first one's incident, if it has one.</summary>
    public async Task<string?> TakeNow(params IReadOnlyList<Alert> alerts)
    {
        await Load(alerts);
        await Take(News.Of(alerts), db.Now);
        await Save();
        return _alerts.GetValueOrDefault(alerts[0].Key)?.IncidentId;
    }

    /// <summary>Opens an incident for an alert of any severity.</summary>
    public async Task<Incident> Declare(StoredAlert alert, IncidentCommand by)
    {
        var incident = await by.Declare(
            new(
                alert.Title,
                (IncidentSeverity)alert.Severity,
                alert.Description,
                AffectedSystems:
                [
                    .. SystemLabels
                        .Select(alert.Labels.GetValueOrDefault)
                        .OfType<string>()
                        .Select(name => Alert.Line(name, 200))
                        .Distinct(),
                ],
                Alert: new(alert.Key, IssueTime: alert.IsDated && alert.StartedAt <= db.Now ? alert.StartedAt : null)
            ),
            rules.IsDrill
        );
        await Join(alert.Group, _incidents[incident.Id] = incident, alert.Severity);

        // What the group had on the watch list comes along.
        await Save();
        foreach (
            var watched in await db.All<StoredAlert>(
                "SELECT * FROM alerts WHERE source = @Source AND \"group\" = @Group AND incident_id IS NULL AND status = 'open'",
                new { rules.Source, alert.Group }
            )
        )
            Keep(watched with { IncidentId = incident.Id }, isNews: true);
        return incident;
    }

    public async Task Save()
    {
        await db.PutAll("alerts", _unsaved.Values);
        foreach (
            var same in _unlogged
                .Where(alert => alert.IncidentId is not null)
                .GroupBy(alert => (alert.IncidentId, alert.Status))
        )
        {
            var (alerts, what) = (
                same.DistinctBy(alert => alert.Key).ToList(),
                same.Key.Status == AlertStatus.Open ? "fired" : "cleared"
            );
            await db.Log(
                await IncidentOf(same.Key.IncidentId!),
                rules.Source,
                TimelineEventType.Alert,
                alerts is [var only] ? $"Alert {what}: {only.Title}" : $"{Prose.Count(alerts.Count, "alert")} {what}",
                alerts.Count == 1
                    ? null
                    : string.Join('\n', alerts.Select(alert => alert.Title).Distinct().Take(TitlesLogged))
            );
        }
        _unsaved.Clear();
        _unlogged.Clear();
    }

    private void Keep(StoredAlert alert, bool isNews)
    {
        _alerts[alert.Key] = _unsaved[alert.Key] = alert;
        if (isNews)
            _unlogged.Add(alert);
    }

    private async Task<string?> Place(StoredAlert alert, bool isNewOrWorse)
    {
        if (!isNewOrWorse && (alert.IncidentId is not null || alert.Severity < rules.OpensIncidentAt))
            return alert.IncidentId;
        if (!_groups.TryGetValue(alert.Group, out var group))
        {
            var (id, worst) = await db.One<(string? Id, string Worst)>(
                "SELECT incident_id, severity FROM alert_groups WHERE source = @Source AND \"group\" = @Group",
                new { rules.Source, alert.Group }
            );
            _groups[alert.Group] = group = id is null ? null : (id, Enum.Parse<AlertSeverity>(worst, ignoreCase: true));
        }

        // An alert that began before a person resolved its group's incident is the tail of that. A later one, or one that fires again, is a new outage.
        var incident = (alert.IncidentId ?? group?.IncidentId) is { } known ? await IncidentOf(known) : null;
        if (
            incident?.ResolvedAt is { } resolved
            && (
                alert.IncidentId is not null
                || (
                    incident.IsStatusSetByHand
                    && alert.IsDated
                    && alert.StartedAt < resolved
                    && !_alerts.ContainsKey(alert.Key)
                )
            )
        )
            return incident.Id;
        if (incident is not { ResolvedAt: null })
            return alert.Severity >= rules.OpensIncidentAt ? (await Declare(alert, _command)).Id : null;

        var isWorse = alert.Severity > group?.Worst;
        if (isWorse)
            await Join(alert.Group, incident, alert.Severity);
        if (
            !incident.IsStatusSetByHand
            && (
                incident.Status != IncidentStatus.Active
                || (isWorse && (IncidentSeverity)alert.Severity > incident.Severity)
            )
        )
            await Change(
                incident,
                new
                {
                    status = IncidentStatus.Active,
                    severity = isWorse && (IncidentSeverity)alert.Severity > incident.Severity
                        ? (IncidentSeverity)alert.Severity
                        : incident.Severity,
                    alert = new { resolveTime = (string?)null },
                }
            );
        return incident.Id;
    }

    private async Task Join(string group, Incident incident, AlertSeverity worst)
    {
        _groups[group] = (incident.Id, worst);
        await db.Run(
            """INSERT INTO alert_groups (source, "group", incident_id, severity) VALUES (@Source, @group, @Id, @worst) ON CONFLICT (source, "group") DO UPDATE SET incident_id = excluded.incident_id, severity = excluded.severity""",
            new
            {
                rules.Source,
                group,
                incident.Id,
                worst = worst.Stored(),
            }
        );
    }

    private async Task StandDownIfClear(Incident incident)
    {
        if (
            incident.IsStatusSetByHand
            || incident.Status != IncidentStatus.Active
            || _unsaved.Values.Any(alert => alert.IncidentId == incident.Id && alert.Status == AlertStatus.Open)
        )
            return;
        await db.PutAll("alerts", _unsaved.Values);
        _unsaved.Clear();
        if (
            await db.One<bool>(
                "SELECT EXISTS (SELECT 1 FROM alerts WHERE incident_id = @Id AND status = 'open')",
                new { incident.Id }
            )
        )
            return;
        await Save();
        await Change(
            incident,
            new
            {
                status = rules.AutoResolves ? IncidentStatus.Resolved : IncidentStatus.Monitoring,
                alert = new { resolveTime = incident.Alert.IssueTime > db.Now ? incident.Alert.IssueTime : db.Now },
            }
        );
    }

    private async Task Change(Incident incident, object change) =>
        _incidents[incident.Id] = await _command.Change(incident, Body<IncidentChange>.Of(change));

    private async Task<Incident> IncidentOf(string id) =>
        _incidents.TryGetValue(id, out var known) ? known : _incidents[id] = await db.GetIncident(id);
}
