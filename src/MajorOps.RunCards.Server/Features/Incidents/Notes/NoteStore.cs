namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Which notes a list holds.</summary>
internal sealed record NoteFilter(string? RecoveryPathId = null, string? MilestoneId = null);

/// <summary>The SQL for notes, which the API calls micro-updates.</summary>
internal sealed class NoteStore(Session db)
{
    private const string Table = "micro_updates";

    private const string Capture = """
        UPDATE micro_updates SET milestone_id = @Id
        WHERE incident_id = @IncidentId AND milestone_id IS NULL
        """;

    public Task<MicroUpdate?> Find(string incidentId, string id)
    {
        var query = IncidentQueries.ById(Table, incidentId, id);
        return db.One<MicroUpdate>(query.Sql, query.Arguments);
    }

    public Task<Listing<MicroUpdate>> List(string incidentId, NoteFilter filter, PageRequest page, bool newestFirst)
    {
        var ofPath = filter.RecoveryPathId is null ? "" : "AND recovery_path_id = @RecoveryPathId";
        var ofMilestone = filter.MilestoneId is null ? "" : "AND milestone_id = @MilestoneId";
        var query = IncidentQueries.PageByTime(Table, incidentId, page, newestFirst, $"{ofPath} {ofMilestone}", filter);
        return ReadPage(query, page);
    }

    public Task<Listing<MicroUpdate>> ListNewestUncaptured(string incidentId, PageRequest page)
    {
        var query = IncidentQueries.PageByTime(Table, incidentId, page, newestFirst: true, "AND milestone_id IS NULL");
        return ReadPage(query, page);
    }

    public Task<int> CountUncaptured(string incidentId) =>
        db.One<int>(
            "SELECT COUNT(*) FROM micro_updates WHERE incident_id = @incidentId AND milestone_id IS NULL",
            new { incidentId }
        );

    public Task Add(MicroUpdate note) => db.Insert(Table, note);

    public Task CaptureAll(Milestone milestone) => db.Run(Capture, new { milestone.Id, milestone.IncidentId });

    /// <summary>False if the incident has no such note, or a milestone has captured it already.</summary>
    public async Task<bool> TryCapture(Milestone milestone, string noteId)
    {
        var changed = await db.Run(
            $"{Capture} AND id = @noteId",
            new
            {
                milestone.Id,
                milestone.IncidentId,
                noteId,
            }
        );
        return changed != 0;
    }

    private async Task<Listing<MicroUpdate>> ReadPage(SqlQuery query, PageRequest page)
    {
        var rows = await db.All<MicroUpdate>(query.Sql, query.Arguments);
        return page.ToListing(rows, IncidentQueries.CursorKey);
    }
}
