namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for hypotheses.</summary>
internal sealed class HypothesisStore(Session db)
{
    private const string Table = "hypotheses";

    public Task<Hypothesis?> Find(string incidentId, string id)
    {
        var query = IncidentQueries.ById(Table, incidentId, id);
        return db.One<Hypothesis>(query.Sql, query.Arguments);
    }

    public Task<List<Hypothesis>> ListAll(string incidentId)
    {
        var query = IncidentQueries.All(Table, incidentId);
        return db.All<Hypothesis>(query.Sql, query.Arguments);
    }

    public async Task<Listing<Hypothesis>> List(string incidentId, PageRequest page)
    {
        var query = IncidentQueries.PageById(Table, incidentId, page);
        var rows = await db.All<Hypothesis>(query.Sql, query.Arguments);
        return page.ToListing(rows, hypothesis => hypothesis.Id);
    }

    public Task Save(Hypothesis hypothesis) => db.Upsert(Table, hypothesis);
}
