using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>How many of a channel's deliveries have one status.</summary>
internal sealed record DeliveryCount
{
    public required string Channel { get; init; }

    public required DeliveryStatus Status { get; init; }

    public required int Total { get; init; }
}

/// <summary>The tables of deliveries, of their attempts, and of which channels are busy.</summary>
internal sealed class DeliveryStore(Session db)
{
    public const string PendingCountSql = "SELECT COUNT(*) FROM deliveries WHERE status = 'pending'";

    public const string FailedCountSql = "SELECT COUNT(*) FROM deliveries WHERE status = 'failed'";

    public const string LongestWaitSql =
        "SELECT (@Now - COALESCE(MIN(queued_at), @Now)) / 1000.0 FROM deliveries WHERE status = 'pending'";

    // A delivery that may go now: it is due, nobody has its channel, and it is first in its lane.
    private const string IsReady = """
        d.status = 'pending' AND d.next_attempt_at <= @Now
        AND NOT EXISTS (SELECT 1 FROM channel_turns t WHERE t.channel = d.channel AND t.busy_until > @Now)
        AND NOT EXISTS (
          SELECT 1 FROM deliveries e
          WHERE e.status = 'pending' AND e.channel = d.channel AND e.lane = d.lane AND e.number < d.number)
        """;

    /// <summary>Without its attempts.</summary>
    public Task<Delivery?> Find(string id) =>
        db.One<Delivery>("SELECT * FROM deliveries WHERE id = @id", new { id = id.ToUpperInvariant() });

    public async Task<Delivery?> FindWithAttempts(string id)
    {
        var delivery = await Find(id);
        if (delivery is null)
            return null;

        var withAttempts = await AddAttempts([delivery]);
        return withAttempts[0];
    }

    /// <summary>Newest first, with their attempts.</summary>
    public async Task<Listing<Delivery>> List(DeliveryFilter filter, PageRequest page)
    {
        var rows = await db.All<Delivery>(
            """
            SELECT * FROM deliveries
            WHERE number < @below
              AND (@status IS NULL OR status = @status)
              AND (@Channel IS NULL OR channel = @Channel)
              AND (@IncidentId IS NULL OR incident_id = @IncidentId)
            ORDER BY number DESC
            LIMIT @rows
            """,
            new
            {
                below = page.BelowNumber(),
                status = filter.Status?.ToLowerName(),
                filter.Channel,
                filter.IncidentId,
                rows = page.RowsToFetch(),
            }
        );
        var withAttempts = await AddAttempts(rows);
        return page.ToListing(withAttempts, delivery => delivery.Number);
    }

    public Task<List<DeliveryCount>> CountUndelivered() =>
        db.All<DeliveryCount>(
            """
            SELECT channel, status, COUNT(*) AS total
            FROM deliveries
            WHERE status <> 'delivered'
            GROUP BY channel, status
            """
        );

    public Task<List<string>> ListChannelsWithReady() =>
        db.All<string>($"SELECT DISTINCT d.channel FROM deliveries d WHERE {IsReady}", new { db.Now });

    /// <summary>Pages go before other lanes' messages.</summary>
    public Task<Delivery?> FindNextReady(string channel) =>
        db.One<Delivery>(
            $"""
            SELECT d.* FROM deliveries d
            WHERE {IsReady} AND d.channel = @channel
            ORDER BY d.event <> '{EventTypes.TeamPaged}', d.next_attempt_at, d.number
            LIMIT 1
            """,
            new { db.Now, channel }
        );

    public Task<int> NextNumber() => db.One<int>("SELECT COALESCE(MAX(number), 0) + 1 FROM deliveries");

    public Task<bool> IsDrill(string incidentId) =>
        db.One<bool>("SELECT is_drill FROM incidents WHERE id = @incidentId", new { incidentId });

    public Task Add(Delivery delivery) => db.Insert("deliveries", delivery);

    public Task<Delivery> Save(Delivery delivery) => db.Upsert("deliveries", delivery);

    public Task AddAttempt(Attempt attempt) => db.Insert("delivery_attempts", attempt);

    /// <summary>Keeps every server from sending to the channel, from now and for this long.</summary>
    public Task HoldChannel(string channel, TimeSpan duration) =>
        db.Run(
            """
            INSERT INTO channel_turns (channel, busy_until)
            VALUES (@channel, @until)
            ON CONFLICT (channel) DO UPDATE SET busy_until = excluded.busy_until
            """,
            new { channel, until = db.Now + duration }
        );

    public Task DeleteFinishedBefore(DateTimeOffset oldest) =>
        db.Run("DELETE FROM deliveries WHERE status <> 'pending' AND queued_at < @oldest", new { oldest });

    private async Task<List<Delivery>> AddAttempts(List<Delivery> deliveries)
    {
        if (deliveries.Count == 0)
            return deliveries;

        var attempts = await db.All<Attempt>(
            $"SELECT * FROM delivery_attempts WHERE delivery_id IN {db.Each("@ids")} ORDER BY id",
            new { ids = StoredJson.Write(deliveries.Select(delivery => delivery.Id)) }
        );
        var byDelivery = attempts.ToLookup(attempt => attempt.DeliveryId);
        return deliveries.ConvertAll(delivery => delivery with { Attempts = [.. byDelivery[delivery.Id]] });
    }
}
