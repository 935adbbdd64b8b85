using System.Text.Json.Serialization;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>An alert as it stands. Open and in no incident, it is on the watch list.</summary>
internal sealed record StoredAlert
{
    public required string Id { get; init; }

    public required string Source { get; init; }

    public required string Key { get; init; }

    public required string Group { get; init; }

    public required AlertStatus Status { get; init; }

    public required AlertSeverity Severity { get; init; }

    public required string Title { get; init; }

    public string? Description { get; init; }

    public Pairs Labels { get; init; } = [];

    public Names Links { get; init; } = [];

    public required DateTimeOffset StartedAt { get; init; }

    [JsonIgnore]
    public bool IsDated { get; init; }

    public DateTimeOffset? ResolvedAt { get; init; }

    [JsonIgnore]
    public DateTimeOffset ChangedAt { get; init; }

    public string? IncidentId { get; init; }

    public Alert AsSent() =>
        new(Key, Status, Severity, Title)
        {
            Description = Description,
            Labels = Labels,
            Links = Links,
            StartedAt = IsDated ? StartedAt : null,
            Group = Group,
        };
}

internal sealed record AlertFilter(
    string? Source = null,
    AlertStatus? Status = null,
    string? IncidentId = null,
    bool IsWatched = false
);

internal static class AlertStore
{
    private const string Worst =
        "CASE severity WHEN 'critical' THEN 0 WHEN 'high' THEN 1 WHEN 'medium' THEN 2 ELSE 3 END";

    extension(Session db)
    {
        public async Task<Dictionary<string, StoredAlert>> AlertsByKey(string source, IEnumerable<string> keys) =>
            (
                await db.All<StoredAlert>(
                    $"SELECT * FROM alerts WHERE source = @source AND \"key\" IN {db.Each("@keys")}",
                    new { source, keys = ColumnTypes.ToJson(keys) }
                )
            ).ToDictionary(alert => alert.Key);

        public async Task<StoredAlert> GetAlert(string id) =>
            await db.One<StoredAlert>("SELECT * FROM alerts WHERE id = @id", new { id = id.ToUpperInvariant() })
            ?? throw ProblemException.NotFound("alert", id);

        public async Task<Listing<StoredAlert>> ListAlerts(AlertFilter filter, Paging page) =>
            page.Cut(
                await db.All<StoredAlert>(
                    $"""
                    SELECT * FROM alerts WHERE (@before = '' OR id < @before) AND (@Source IS NULL OR source = @Source) AND (@status IS NULL OR status = @status)
                      {(filter.IncidentId is null ? "" : "AND incident_id = @IncidentId")} {(
                        filter.IsWatched ? "AND incident_id IS NULL AND status = 'open'" : ""
                    )}
                    ORDER BY id DESC LIMIT @rows
                    """,
                    new
                    {
                        before = page.After(),
                        filter.Source,
                        status = filter.Status?.Stored(),
                        filter.IncidentId,
                        rows = page.RowsToFetch(),
                    }
                ),
                alert => alert.Id
            );

        /// <summary>Of its first few hundred, so that a storm does not slow its page.</summary>
        public Task<List<StoredAlert>> WorstAlertsOf(string incidentId, int count) =>
            db.All<StoredAlert>(
                $"SELECT * FROM (SELECT * FROM alerts WHERE incident_id = @incidentId ORDER BY status LIMIT 300) first ORDER BY status, {Worst}, id LIMIT @count",
                new { incidentId, count }
            );

        /// <summary>For a drill, whose alerts no sender will clear.</summary>
        public Task ClearAlertsOf(string incidentId) =>
            db.Run(
                "UPDATE alerts SET status = 'resolved', resolved_at = @Now, changed_at = @Now WHERE incident_id = @incidentId AND status = 'open'",
                new { incidentId, db.Now }
            );

        public Task<(int Open, int All)> CountAlerts(string incidentId) =>
            db.One<(int, int)>(
                "SELECT COUNT(CASE WHEN status = 'open' THEN 1 END), COUNT(*) FROM alerts WHERE incident_id = @incidentId",
                new { incidentId }
            );
    }
}
