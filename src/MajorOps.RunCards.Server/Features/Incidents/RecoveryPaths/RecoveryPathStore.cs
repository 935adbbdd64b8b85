namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for recovery paths. It gives them without their hypotheses.</summary>
internal sealed class RecoveryPathStore(Session db)
{
    private const string Table = "recovery_paths";

    public Task<RecoveryPath?> Find(string incidentId, string id)
    {
        var query = IncidentQueries.ById(Table, incidentId, id);
        return db.One<RecoveryPath>(query.Sql, query.Arguments);
    }

    public Task<List<RecoveryPath>> ListAll(string incidentId)
    {
        var query = IncidentQueries.All(Table, incidentId);
        return db.All<RecoveryPath>(query.Sql, query.Arguments);
    }

    public async Task<Listing<RecoveryPath>> List(string incidentId, PageRequest page)
    {
        var query = IncidentQueries.PageById(Table, incidentId, page);
        var rows = await db.All<RecoveryPath>(query.Sql, query.Arguments);
        return page.ToListing(rows, path => path.Id);
    }

    public Task Save(RecoveryPath path) => db.Upsert(Table, path);
}
