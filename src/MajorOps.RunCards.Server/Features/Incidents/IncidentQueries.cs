using Dapper;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A statement and its arguments, for a store to run.</summary>
internal sealed record SqlQuery(string Sql, object Arguments);

/// <summary>
/// The reads that every part of an incident shares. Table names and conditions come from the code, never from input.
/// </summary>
internal static class IncidentQueries
{
    public static SqlQuery ById(string table, string incidentId, string id) =>
        new(
            $"SELECT * FROM {table} WHERE incident_id = @incidentId AND id = @id",
            new { incidentId, id = id.ToUpperInvariant() }
        );

    public static SqlQuery All(string table, string incidentId) =>
        new($"SELECT * FROM {table} WHERE incident_id = @incidentId ORDER BY id", new { incidentId });

    public static SqlQuery PageById(string table, string incidentId, PageRequest page) =>
        new(
            $"""
            SELECT * FROM {table}
            WHERE incident_id = @incidentId AND id > @after
            ORDER BY id
            LIMIT @rows
            """,
            new
            {
                incidentId,
                after = page.AfterKey(),
                rows = page.RowsToFetch(),
            }
        );

    /// <summary>A page of a log. A condition starts with <c>AND</c>, and may use the arguments.</summary>
    public static SqlQuery PageByTime(
        string table,
        string incidentId,
        PageRequest page,
        bool newestFirst,
        string condition = "",
        object? arguments = null
    )
    {
        var beyond = newestFirst ? "<" : ">";
        var direction = newestFirst ? "DESC" : "ASC";
        var sql = $"""
            SELECT * FROM {table}
            WHERE incident_id = @incidentId AND ("timestamp", id) {beyond} (@afterTime, @afterId) {condition}
            ORDER BY "timestamp" {direction}, id {direction}
            LIMIT @rows
            """;

        var after = page.AfterTime();
        var startOfLog = newestFirst ? long.MaxValue : long.MinValue;
        var parameters = new DynamicParameters(
            new
            {
                incidentId,
                afterTime = after?.Milliseconds ?? startOfLog,
                afterId = after?.Id ?? "",
                rows = page.RowsToFetch(),
            }
        );
        parameters.AddDynamicParams(arguments);
        return new SqlQuery(sql, parameters);
    }

    /// <summary>The key that <see cref="PageByTime"/> goes on from.</summary>
    public static string CursorKey(ILogEntry entry) => TimeKey.Format(entry.Timestamp, entry.Id);

    /// <summary>A condition that keeps one visibility; none for null.</summary>
    public static string OnlyWith(Visibility? visibility) =>
        visibility is { } wanted ? $"AND visibility = '{wanted.ToLowerName()}'" : "";
}
