namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>An entry of the event log that someone may be told of.</summary>
internal sealed record LoggedEvent
{
    public required long Seq { get; init; }

    public required string Type { get; init; }

    public required string Subject { get; init; }

    public required DateTimeOffset At { get; init; }

    public string? Data { get; init; }

    public T ReadData<T>() => StoredJson.Read<T>(Data!);
}

/// <summary>The events that are routed to messages, and how far in the log the routing has got.</summary>
internal sealed class RoutingStore(Session db)
{
    private static readonly string IsRouted =
        $"NOT is_quiet AND type IN ('{string.Join("', '", MessageRouter.Types)}')";

    public Task<long> GetPosition() => db.One<long>("SELECT seq FROM event_readers WHERE reader = 'messages'");

    public Task SavePosition(long sequence) =>
        db.Run("UPDATE event_readers SET seq = @sequence WHERE reader = 'messages'", new { sequence });

    public Task<bool> HasEventsAfter(long sequence) =>
        db.One<bool>($"SELECT EXISTS (SELECT 1 FROM events WHERE seq > @sequence AND {IsRouted})", new { sequence });

    public Task<List<LoggedEvent>> ListEventsAfter(long sequence, int limit) =>
        db.All<LoggedEvent>(
            $"""
            SELECT seq, type, subject, at, data
            FROM events
            WHERE seq > @sequence AND {IsRouted}
            ORDER BY seq
            LIMIT {limit}
            """,
            new { sequence }
        );
}
