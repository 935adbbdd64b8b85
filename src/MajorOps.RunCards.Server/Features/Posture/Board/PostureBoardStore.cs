using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The SQL for incidents with their newest published line.</summary>
internal sealed class PostureBoardStore(Session db)
{
    private const string Select = $"""
        SELECT i.id AS incident_id, '{Incident.KeyPrefix}' || i.number AS "key", i.title, i.severity, i.status,
          i.detected_at, i.resolved_at, i.is_drill, COALESCE(p.line, @NotAssessed) AS line, p.context, p.published_at
        FROM incidents i
        LEFT JOIN posture_lines p ON p.incident_id = i.id
          AND p.sequence = (SELECT MAX(sequence) FROM posture_lines WHERE incident_id = i.id)
        """;

    private static readonly string NotAssessed = ExposureLine.NotAssessed.ToString();

    public Task<PostureItem?> Find(string incidentId) =>
        db.One<PostureItem>($"{Select} WHERE i.id = @incidentId", new { NotAssessed, incidentId });

    public Task<List<PostureItem>> ListUnresolved() =>
        db.All<PostureItem>($"{Select} WHERE i.resolved_at IS NULL ORDER BY i.number DESC", new { NotAssessed });

    public Task<List<PostureItem>> ListResolvedSince(DateTimeOffset since) =>
        db.All<PostureItem>(
            $"{Select} WHERE i.resolved_at >= @since ORDER BY i.resolved_at DESC, i.number DESC",
            new { NotAssessed, since }
        );
}
