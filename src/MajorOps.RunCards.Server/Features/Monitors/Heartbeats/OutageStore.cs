using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The SQL for the times when no server was listening for pings.</summary>
internal sealed class OutageStore(Session db)
{
    public async Task<List<Outage>> ListEndedAfter(DateTimeOffset since)
    {
        var rows = await db.All<OutageRow>(
            "SELECT started_at, ended_at FROM outages WHERE ended_at > @since ORDER BY ended_at",
            new { since }
        );
        return rows.ConvertAll(row => new Outage(row.StartedAt, row.EndedAt));
    }

    public Task Add(Outage outage) =>
        db.Run(
            "INSERT INTO outages (started_at, ended_at) VALUES (@From, @To) ON CONFLICT (ended_at) DO NOTHING",
            new { outage.From, outage.To }
        );

    private sealed record OutageRow
    {
        public DateTimeOffset StartedAt { get; init; }

        public DateTimeOffset EndedAt { get; init; }
    }
}
