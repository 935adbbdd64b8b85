namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for who is and was on an incident.</summary>
internal sealed class ParticipantStore(Session db)
{
    private const string Table = "incident_participants";

    public Task<IncidentParticipant?> Find(string incidentId, string id)
    {
        var query = IncidentQueries.ById(Table, incidentId, id);
        return db.One<IncidentParticipant>(query.Sql, query.Arguments);
    }

    public Task<IncidentParticipant?> FindLatestStay(string incidentId, string userId) =>
        db.One<IncidentParticipant>(
            $"SELECT * FROM {Table} WHERE incident_id = @incidentId AND user_id = @userId ORDER BY id DESC",
            new { incidentId, userId = userId.ToLowerInvariant() }
        );

    public Task<List<IncidentParticipant>> ListOnScene(string incidentId) =>
        db.All<IncidentParticipant>(
            $"SELECT * FROM {Table} WHERE incident_id = @incidentId AND left_at IS NULL ORDER BY id",
            new { incidentId }
        );

    public async Task<Listing<IncidentParticipant>> List(string incidentId, PageRequest page)
    {
        var query = IncidentQueries.PageById(Table, incidentId, page);
        var rows = await db.All<IncidentParticipant>(query.Sql, query.Arguments);
        return page.ToListing(rows, participant => participant.Id);
    }

    public Task Add(IncidentParticipant participant) => db.Insert(Table, participant);

    public Task Save(IncidentParticipant participant) => db.Upsert(Table, participant);
}
