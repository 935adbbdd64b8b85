using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Fireground;

/// <summary>Something that belongs to one incident.</summary>
internal interface IPart
{
    string Id { get; }
}

/// <summary>An entry of a log, whose place is its time and not when it was written down.</summary>
internal interface IEntry : IPart
{
    DateTimeOffset Timestamp { get; }
}

/// <summary>The reads that every part of an incident shares. Table names and conditions come from the code, never from input.</summary>
internal static class Parts
{
    public static string Key(this IEntry entry) => Paging.KeyAt(entry.Timestamp, entry.Id);

    extension(Session db)
    {
        public Task<T?> FindPart<T>(string table, Incident incident, string id) =>
            db.One<T>(
                $"SELECT * FROM {table} WHERE incident_id = @incident AND id = @id",
                new { incident = incident.Id, id = id.ToUpperInvariant() }
            );

        public Task<List<T>> AllParts<T>(string table, Incident incident) =>
            db.All<T>($"SELECT * FROM {table} WHERE incident_id = @Id ORDER BY id", new { incident.Id });

        public async Task<Listing<T>> ListParts<T>(string table, Incident incident, Paging page)
            where T : IPart =>
            page.Cut(
                await db.All<T>(
                    $"SELECT * FROM {table} WHERE incident_id = @Id AND id > @after ORDER BY id LIMIT @rows",
                    new
                    {
                        incident.Id,
                        after = page.After(),
                        rows = page.RowsToFetch(),
                    }
                ),
                part => part.Id
            );

        public async Task<Listing<T>> ListEntries<T>(
            string table,
            Incident incident,
            Paging page,
            bool newestFirst,
            string condition = "",
            object? arguments = null
        )
            where T : IEntry
        {
            var (beyond, direction, start) = newestFirst ? ("<", "DESC", long.MaxValue) : (">", "ASC", long.MinValue);
            var (at, entry) = page.AfterMoment() ?? (start, "");
            var all = new Dapper.DynamicParameters(
                new
                {
                    incident.Id,
                    at,
                    entry,
                    rows = page.RowsToFetch(),
                }
            );
            all.AddDynamicParams(arguments);
            return page.Cut(
                await db.All<T>(
                    $"SELECT * FROM {table} WHERE incident_id = @Id AND (\"timestamp\", id) {beyond} (@at, @entry) {condition} ORDER BY \"timestamp\" {direction}, id {direction} LIMIT @rows",
                    all
                ),
                row => row.Key()
            );
        }
    }
}
