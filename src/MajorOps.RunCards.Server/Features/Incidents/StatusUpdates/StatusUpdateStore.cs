namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for status updates.</summary>
internal sealed class StatusUpdateStore(Session db)
{
    private const string Table = "status_updates";

    public Task<StatusUpdate?> Find(string incidentId, string id)
    {
        var query = IncidentQueries.ById(Table, incidentId, id);
        return db.One<StatusUpdate>(query.Sql, query.Arguments);
    }

    /// <summary>Those of both the allowed and the wanted visibility. Null stands for any.</summary>
    public Task<Listing<StatusUpdate>> List(
        string incidentId,
        Visibility? allowed,
        Visibility? wanted,
        PageRequest page,
        bool newestFirst
    )
    {
        var condition = $"{IncidentQueries.OnlyWith(allowed)} {IncidentQueries.OnlyWith(wanted)}";
        return ListWhere(condition, incidentId, page, newestFirst);
    }

    public Task<Listing<StatusUpdate>> ListNewestOnStatusPage(string incidentId, PageRequest page) =>
        ListWhere("AND on_status_page", incidentId, page, newestFirst: true);

    public Task Add(StatusUpdate update) => db.Insert(Table, update);

    private async Task<Listing<StatusUpdate>> ListWhere(
        string condition,
        string incidentId,
        PageRequest page,
        bool newestFirst
    )
    {
        var query = IncidentQueries.PageByTime(Table, incidentId, page, newestFirst, condition);
        var rows = await db.All<StatusUpdate>(query.Sql, query.Arguments);
        return page.ToListing(rows, IncidentQueries.CursorKey);
    }
}
