using System.Globalization;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Which incidents a list holds.</summary>
internal sealed record IncidentFilter(
    IncidentStatus? Status = null,
    IncidentSeverity? Severity = null,
    string? ExternalId = null
);

/// <summary>The SQL for incidents.</summary>
internal sealed class IncidentStore(Session db)
{
    private const string Select = """
        SELECT i.*,
          (SELECT COUNT(*) FROM status_updates WHERE incident_id = i.id) AS updates_posted,
          (SELECT COUNT(*) FROM status_updates WHERE incident_id = i.id AND visibility = 'public')
            AS public_updates_posted
        FROM incidents i
        """;

    public Task<Incident?> Find(string idOrKey)
    {
        if (ParseKey(idOrKey) is { } number)
            return db.One<Incident>($"{Select} WHERE number = @number", new { number });

        return db.One<Incident>($"{Select} WHERE id = @id", new { id = idOrKey.ToUpperInvariant() });
    }

    public Task<List<Incident>> ListUnresolved() =>
        db.All<Incident>($"{Select} WHERE resolved_at IS NULL ORDER BY number DESC");

    /// <summary>Newest first, and without their counts of updates.</summary>
    public Task<List<Incident>> ListUnresolvedOrResolvedAfter(DateTimeOffset since) =>
        db.All<Incident>(
            """
            SELECT * FROM incidents
            WHERE resolved_at IS NULL OR resolved_at > @since
            ORDER BY number DESC
            """,
            new { since }
        );

    public async Task<Listing<Incident>> List(IncidentFilter filter, PageRequest page)
    {
        var rows = await db.All<Incident>(
            $"""
            {Select}
            WHERE number < @below
              AND (@status IS NULL OR status = @status)
              AND (@severity IS NULL OR severity = @severity)
              AND (@ExternalId IS NULL OR external_id = @ExternalId)
            ORDER BY number DESC
            LIMIT @rows
            """,
            new
            {
                below = page.BelowNumber(),
                status = filter.Status?.ToLowerName(),
                severity = filter.Severity?.ToLowerName(),
                filter.ExternalId,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, incident => incident.Number);
    }

    public Task<int> NextNumber() => db.One<int>("SELECT COALESCE(MAX(number), 0) + 1 FROM incidents");

    public Task Save(Incident incident) => db.Upsert("incidents", incident);

    public Task MarkCommunicated(string id) =>
        db.Run("UPDATE incidents SET last_communicated_at = @Now WHERE id = @id", new { db.Now, id });

    public Task MarkCommunicatedAndPromise(string id, DateTimeOffset? nextUpdateEta) =>
        db.Run(
            "UPDATE incidents SET last_communicated_at = @Now, next_update_eta = @nextUpdateEta WHERE id = @id",
            new
            {
                db.Now,
                nextUpdateEta,
                id,
            }
        );

    private static int? ParseKey(string text)
    {
        if (!text.StartsWith(Incident.KeyPrefix, StringComparison.OrdinalIgnoreCase))
            return null;

        var digits = text.AsSpan(Incident.KeyPrefix.Length);
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
