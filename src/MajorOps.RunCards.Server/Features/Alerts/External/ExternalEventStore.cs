using MajorOps.RunCards.Server.Features.People;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The SQL that finds what another tool's deploys and pages concern.</summary>
internal sealed class ExternalEventStore(Session db)
{
    public Task<List<string>> ListLinkedCardTitles(string incidentId) =>
        db.All<string>(
            """
            SELECT c.title
            FROM incident_runcards l
            JOIN runcards c ON c.id = l.runcard_id
            WHERE l.incident_id = @incidentId
            """,
            new { incidentId }
        );

    /// <summary>The active teams of the people whose address is this name, or has it before the @.</summary>
    public Task<List<Team>> ListTeamsOfPerson(string name) =>
        db.All<Team>(
            """
            SELECT t.*
            FROM teams t
            JOIN team_members m ON m.team_id = t.id
            WHERE t.is_active AND (m.email = @name OR SUBSTR(m.email, 1, LENGTH(@start)) = @start)
            ORDER BY t.name_key
            """,
            new { name = name.ToLowerInvariant(), start = name.ToLowerInvariant() + "@" }
        );

    /// <summary>The unresolved incident that last paged a team, and has not released it.</summary>
    public Task<string?> FindIncidentIdThatPaged(string teamId) =>
        db.One<string>(
            """
            SELECT i.id
            FROM team_pages p
            JOIN incidents i ON i.id = p.incident_id
            WHERE i.resolved_at IS NULL AND p.team_id = @teamId AND p.released_at IS NULL
            ORDER BY p.id DESC
            """,
            new { teamId }
        );

    public Task<bool> HasTimelineEntryAt(string incidentId, string actor, string title, DateTimeOffset at) =>
        HasTimelineEntry(incidentId, actor, title, "=", at);

    public Task<bool> HasTimelineEntryAfter(string incidentId, string actor, string title, DateTimeOffset after) =>
        HasTimelineEntry(incidentId, actor, title, ">", after);

    private Task<bool> HasTimelineEntry(
        string incidentId,
        string actor,
        string title,
        string comparison,
        DateTimeOffset at
    ) =>
        db.One<bool>(
            $"""
            SELECT EXISTS (
              SELECT 1 FROM timeline_events
              WHERE incident_id = @incidentId AND "timestamp" {comparison} @at AND actor = @actor AND title = @title
            )
            """,
            new
            {
                incidentId,
                actor,
                title,
                at,
            }
        );
}
