using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>An incident here, and how the other tool last had it.</summary>
internal sealed record StoredMirror(string IncidentId, MirroredIncident State);

/// <summary>The SQL for incidents that mirror another tool's.</summary>
internal sealed class MirrorStore(Session db)
{
    public async Task<StoredMirror?> Find(string source, string externalId)
    {
        var row = await db.One<MirrorRow>(
            "SELECT incident_id, state FROM mirrors WHERE source = @source AND external_id = @externalId",
            new { source, externalId }
        );
        return row is null ? null : new StoredMirror(row.IncidentId, StoredJson.Read<MirroredIncident>(row.State));
    }

    /// <summary>The newest incident that has this external id and mirrors nothing yet.</summary>
    public Task<string?> FindUnmirroredIncidentId(string externalId) =>
        db.One<string>(
            """
            SELECT id FROM incidents
            WHERE external_id = @externalId AND id NOT IN (SELECT incident_id FROM mirrors)
            ORDER BY number DESC
            """,
            new { externalId }
        );

    public Task Save(string source, string incidentId, MirroredIncident state) =>
        db.Run(
            """
            INSERT INTO mirrors (source, external_id, incident_id, state)
            VALUES (@source, @ExternalId, @incidentId, @json)
            ON CONFLICT (source, external_id) DO UPDATE SET state = excluded.state
            """,
            new
            {
                source,
                state.ExternalId,
                incidentId,
                json = StoredJson.Write(state),
            }
        );

    private sealed record MirrorRow
    {
        public required string IncidentId { get; init; }

        public required string State { get; init; }
    }
}
