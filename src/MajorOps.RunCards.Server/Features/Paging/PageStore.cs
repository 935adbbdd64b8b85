namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>A page whose next contact is due to be called.</summary>
internal sealed record DuePage
{
    public required string IncidentId { get; init; }

    public required string PageId { get; init; }
}

/// <summary>The SQL for pages.</summary>
internal sealed class PageStore(Session db)
{
    private const string Select = """
        SELECT p.*, a.slug AS agency
        FROM team_pages p
        LEFT JOIN agencies a ON a.id = p.agency_id
        """;

    public Task<TeamPage?> Find(string incidentId, string id) =>
        db.One<TeamPage>($"{Select} WHERE p.incident_id = @incidentId AND p.id = @id", new { incidentId, id });

    public Task<string?> FindIncidentId(string id) =>
        db.One<string>("SELECT incident_id FROM team_pages WHERE id = @id", new { id });

    public async Task<Listing<TeamPage>> List(string incidentId, PageRequest page)
    {
        var rows = await db.All<TeamPage>(
            $"""
            {Select}
            WHERE p.incident_id = @incidentId AND p.id > @after
            ORDER BY p.id
            LIMIT @rows
            """,
            new
            {
                incidentId,
                after = page.AfterKey(),
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, row => row.Id);
    }

    /// <summary>The pages of a user's teams that were sent by that time, and still wait for an arrival.</summary>
    public Task<List<TeamPage>> ListWaitingFor(string incidentId, string email, DateTimeOffset at) =>
        db.All<TeamPage>(
            $"""
            {Select}
            WHERE p.incident_id = @incidentId
              AND p.arrived_at IS NULL
              AND p.released_at IS NULL
              AND p.paged_at <= @at
              AND p.team_id IN (SELECT team_id FROM team_members WHERE email = @email)
            """,
            new
            {
                incidentId,
                email,
                at,
            }
        );

    public Task<List<DuePage>> ListDueForEscalation() =>
        db.All<DuePage>(
            """
            SELECT incident_id, id AS page_id
            FROM team_pages
            WHERE escalates_at <= @Now
            ORDER BY escalates_at
            """,
            new { db.Now }
        );

    /// <summary>Of the teams that an incident has paged, as they are named now.</summary>
    public Task<List<string>> ListTeamNames(string incidentId) =>
        db.All<string>(
            "SELECT t.name FROM team_pages p JOIN teams t ON t.id = p.team_id WHERE p.incident_id = @incidentId",
            new { incidentId }
        );

    public Task<int> CountTeamsAtWork(string incidentId) =>
        db.One<int>(
            "SELECT COUNT(DISTINCT team_id) FROM team_pages WHERE incident_id = @incidentId AND released_at IS NULL",
            new { incidentId }
        );

    public Task Add(TeamPage page, string? agencyId) =>
        db.Run(
            """
            INSERT INTO team_pages (
              id, incident_id, team_id, team_name, agency_id, contact_name, alarm_level, notes,
              paged_by, paged_at, acknowledged_at, arrived_at, released_at)
            VALUES (
              @Id, @IncidentId, @TeamId, @TeamName, @agencyId, @ContactName, @alarmLevel, @Notes,
              @PagedBy, @PagedAt, @AcknowledgedAt, @ArrivedAt, @ReleasedAt)
            """,
            new
            {
                page.Id,
                page.IncidentId,
                page.TeamId,
                page.TeamName,
                agencyId,
                page.ContactName,
                alarmLevel = page.AlarmLevel?.ToLowerName(),
                page.Notes,
                page.PagedBy,
                page.PagedAt,
                page.AcknowledgedAt,
                page.ArrivedAt,
                page.ReleasedAt,
            }
        );

    public Task SaveAnswers(TeamPage page) =>
        db.Run(
            """
            UPDATE team_pages
            SET acknowledged_at = @AcknowledgedAt, arrived_at = @ArrivedAt, released_at = @ReleasedAt,
              contact_name = @ContactName, notes = @Notes, escalates_at = @EscalatesAt
            WHERE id = @Id
            """,
            new
            {
                page.AcknowledgedAt,
                page.ArrivedAt,
                page.ReleasedAt,
                page.ContactName,
                page.Notes,
                page.EscalatesAt,
                page.Id,
            }
        );

    /// <summary>Saves who has been called, and when the next call is due.</summary>
    public Task SaveCalls(TeamPage page) =>
        db.Run(
            """
            UPDATE team_pages
            SET sent_to = @sentTo, escalations = @Escalations, escalates_at = @EscalatesAt
            WHERE id = @Id
            """,
            new
            {
                sentTo = StoredJson.Write(page.SentTo),
                page.Escalations,
                page.EscalatesAt,
                page.Id,
            }
        );

    public Task StopEscalating(string incidentId) =>
        db.Run("UPDATE team_pages SET escalates_at = NULL WHERE incident_id = @incidentId", new { incidentId });
}
