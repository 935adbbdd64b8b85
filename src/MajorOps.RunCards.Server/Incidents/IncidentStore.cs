using System.Globalization;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

internal sealed record IncidentFilter(IncidentStatus? Status = null, IncidentSeverity? Severity = null, string? ExternalId = null);

internal static class IncidentStore
{
    extension(Session db)
    {
        public Task<Incident?> FindIncident(string idOrKey) =>
            idOrKey.StartsWith(Incident.KeyPrefix, StringComparison.OrdinalIgnoreCase) && int.TryParse(idOrKey.AsSpan(Incident.KeyPrefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? db.One<Incident>("SELECT * FROM incidents WHERE number = @number", new { number })
                : db.One<Incident>("SELECT * FROM incidents WHERE id = @id", new { id = idOrKey.ToUpperInvariant() });

        public async Task<Incident> GetIncident(string idOrKey) => await db.FindIncident(idOrKey) ?? throw ProblemException.NotFound("incident", idOrKey);

        public Task<int> NextIncidentNumber() => db.One<int>("SELECT COALESCE(MAX(number), 0) + 1 FROM incidents");

        public Task<List<Incident>> UnresolvedIncidents() => db.All<Incident>("SELECT * FROM incidents WHERE resolved_at IS NULL ORDER BY number DESC");

        public async Task<Listing<Incident>> ListIncidents(IncidentFilter filter, Paging page) => page.Cut(
            await db.All<Incident>(
                """
                SELECT * FROM incidents
                WHERE number < @below AND (@status IS NULL OR status = @status) AND (@severity IS NULL OR severity = @severity) AND (@ExternalId IS NULL OR external_id = @ExternalId)
                ORDER BY number DESC LIMIT @rows
                """,
                new { below = page.Below(), status = filter.Status?.Stored(), severity = filter.Severity?.Stored(), filter.ExternalId, rows = page.RowsToFetch() }),
            incident => incident.Number);

        public async Task<Incident> SaveIncident(Incident it)
        {
            await db.Run(
                """
                INSERT INTO incidents (id, number, title, description, severity, status, detected_at, resolved_at, affected_systems, bridge_url, external_id, external_url, opened_by, created_at)
                VALUES (@Id, @Number, @Title, @Description, @severity, @status, @DetectedAt, @ResolvedAt, @systems, @BridgeUrl, @ExternalId, @ExternalUrl, @OpenedBy, @CreatedAt)
                ON CONFLICT (id) DO UPDATE SET title = excluded.title, description = excluded.description, severity = excluded.severity, status = excluded.status,
                  detected_at = excluded.detected_at, resolved_at = excluded.resolved_at, affected_systems = excluded.affected_systems, bridge_url = excluded.bridge_url,
                  external_id = excluded.external_id, external_url = excluded.external_url
                """,
                new { it.Id, it.Number, it.Title, it.Description, severity = it.Severity.Stored(), status = it.Status.Stored(), it.DetectedAt, it.ResolvedAt, systems = ColumnTypes.ToJson(it.AffectedSystems), it.BridgeUrl, it.ExternalId, it.ExternalUrl, it.OpenedBy, it.CreatedAt });
            return await db.GetIncident(it.Id);
        }
    }
}
