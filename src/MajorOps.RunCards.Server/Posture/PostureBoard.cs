using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Posture;

/// <summary>An incident as leaders see it. Every role may read all of this.</summary>
internal sealed record PostureItem
{
    public required string IncidentId { get; init; }

    public required string Key { get; init; }

    public required string Title { get; init; }

    public required IncidentSeverity Severity { get; init; }

    public required IncidentStatus Status { get; init; }

    public required string Line { get; init; }

    public string? Context { get; init; }

    public DateTimeOffset? PublishedAt { get; init; }

    public required DateTimeOffset DetectedAt { get; init; }

    public DateTimeOffset? ResolvedAt { get; init; }

    /// <summary>Nothing has been published for over 15 minutes.</summary>
    public bool Overdue { get; init; }

    public bool IsDrill { get; init; }

    /// <summary>Such as <c>14:32 INC-7 E1T2C(M)R(P) Checkout is failing - second processor taking over</c>. The time is UTC.</summary>
    public string FeedLine() =>
        (
            ResolvedAt is { } resolved
                ? $"{Prose.Time(resolved)} {Key} RESOLVED {Title} - {TimeToResolve()} TTR"
                : $"{Prose.Time(PublishedAt ?? DetectedAt)} {Key} {Line} {Title}{(Context is null ? "" : $" - {Context}")}{(Overdue ? " [OVERDUE]" : "")}"
        ) + (IsDrill ? " [DRILL]" : "");

    public string TimeToResolve() =>
        (int)((ResolvedAt ?? DetectedAt) - DetectedAt).TotalMinutes is var minutes && minutes < 60
            ? $"{minutes}m"
            : $"{minutes / 60}h{minutes % 60:00}m";
}

internal sealed record Board(IReadOnlyList<PostureItem> Items);

internal static class PostureBoard
{
    private const string Select = $"""
        SELECT i.id AS incident_id, '{Incident.KeyPrefix}' || i.number AS "key", i.title, i.severity, i.status, i.detected_at, i.resolved_at, i.is_drill, COALESCE(p.line, @none) AS line, p.context, p.published_at
        FROM incidents i LEFT JOIN posture_lines p ON p.incident_id = i.id AND p.sequence = (SELECT MAX(sequence) FROM posture_lines WHERE incident_id = i.id)
        """;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(15);
    private static readonly string None = ExposureLine.NotAssessed.ToString();

    extension(Session db)
    {
        /// <summary>Every unresolved incident, harshest first.</summary>
        public async Task<List<PostureItem>> CurrentPosture() =>
            [
                .. (await db.Items("i.resolved_at IS NULL ORDER BY i.number DESC", new { none = None }))
                    .OrderByDescending(item => ExposureLine.Parse(item.Line).Harshness)
                    .ThenByDescending(item => item.Severity),
            ];

        public Task<List<PostureItem>> ResolvedInTheLastHour() =>
            db.Items(
                "i.resolved_at >= @since ORDER BY i.resolved_at DESC, i.number DESC",
                new { none = None, since = db.Now.AddHours(-1) }
            );

        /// <summary>Records an event that leaders are told of, with the incident's posture as it stands, which is what streams replay.</summary>
        public async Task Announce(string type, string incidentId, string actor) =>
            await db.Record(
                type,
                incidentId,
                actor,
                (await db.Items("i.id = @incidentId", new { none = None, incidentId }))[0],
                isPublic: true
            );

        private async Task<List<PostureItem>> Items(string where, object arguments) =>
            (await db.All<PostureItem>($"{Select} WHERE {where}", arguments)).ConvertAll(item =>
                item with
                {
                    Overdue =
                        item.ResolvedAt is null && db.Now - (item.PublishedAt ?? item.DetectedAt) > LongestSilence,
                }
            );
    }
}
