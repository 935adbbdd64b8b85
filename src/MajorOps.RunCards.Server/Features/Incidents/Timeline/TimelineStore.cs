namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for the timeline.</summary>
internal sealed class TimelineStore(Session db)
{
    private const string Table = "timeline_events";

    public Task<TimelineEvent?> Find(string incidentId, string id)
    {
        var query = IncidentQueries.ById(Table, incidentId, id);
        return db.One<TimelineEvent>(query.Sql, query.Arguments);
    }

    /// <summary>In the order that they were written down.</summary>
    public Task<List<TimelineEvent>> ListAll(string incidentId)
    {
        var query = IncidentQueries.All(Table, incidentId);
        return db.All<TimelineEvent>(query.Sql, query.Arguments);
    }

    public async Task<Listing<TimelineEvent>> List(
        string incidentId,
        Visibility? visibility,
        PageRequest page,
        bool newestFirst
    )
    {
        var condition = IncidentQueries.OnlyWith(visibility);
        var query = IncidentQueries.PageByTime(Table, incidentId, page, newestFirst, condition);
        var rows = await db.All<TimelineEvent>(query.Sql, query.Arguments);
        return page.ToListing(rows, IncidentQueries.CursorKey);
    }

    public Task Add(TimelineEvent entry) => db.Insert(Table, entry);
}
