using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>The queue of messages. A server claims a whole channel for one send, which keeps order and pace between servers.</summary>
internal static class Outbox
{
    // A delivery that may go now: it is due, first in its lane, and nobody has its channel.
    private const string Ready = """
        FROM deliveries d WHERE d.status = 'pending' AND d.next_attempt_at <= @Now
          AND NOT EXISTS (SELECT 1 FROM channel_turns t WHERE t.channel = d.channel AND t.busy_until > @Now)
          AND NOT EXISTS (SELECT 1 FROM deliveries e WHERE e.status = 'pending' AND e.channel = d.channel AND e.lane = d.lane AND e.number < d.number)
        """;

    private static readonly TimeSpan Claim = Channel.Patience + TimeSpan.FromSeconds(5);
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromDays(3);
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromHours(1);
    private static readonly TimeSpan Kept = TimeSpan.FromDays(30);

    // An incident's news is worth most in its first hour.
    private static TimeSpan BackOff(int failures, TimeSpan waited) =>
        waited.TotalHours < 1
            ? TimeSpan.FromSeconds(Math.Min(60, Math.Pow(2, failures - 1)))
            : TimeSpan.FromMinutes(10);

    extension(Session db)
    {
        /// <summary>Each recipient has a lane for each incident, so one full mailbox holds up nobody else.</summary>
        public async Task Enqueue(string channel, string? recipient, string? incidentId, Message message) =>
            await db.Queue(
                channel,
                recipient,
                incidentId,
                incidentId is not null
                && await db.One<bool>("SELECT is_drill FROM incidents WHERE id = @incidentId", new { incidentId })
                    ? message.AsDrill()
                    : message
            );

        private async Task Queue(string channel, string? recipient, string? incidentId, Message message) =>
            await db.Add(
                "deliveries",
                new Delivery
                {
                    Id = db.NewId(),
                    Number = await db.One<int>("SELECT COALESCE(MAX(number), 0) + 1 FROM deliveries"),
                    Channel = channel,
                    Recipient = recipient,
                    Lane = $"{incidentId} {recipient}",
                    Event = message.Type,
                    IncidentId = incidentId,
                    Summary = Prose.Cut(message.Headline(), 400),
                    Message = ColumnTypes.ToJson(message),
                    Status = DeliveryStatus.Pending,
                    CreatedAt = db.Now,
                    QueuedAt = db.Now,
                    NextAttemptAt = db.Now,
                }
            );

        public Task<List<string>> ChannelsWithWork() =>
            db.All<string>($"SELECT DISTINCT d.channel {Ready}", new { db.Now });

        /// <summary>Pages go before other lanes' messages.</summary>
        public async Task<Delivery?> ClaimNext(string channel)
        {
            var next = await db.One<Delivery>(
                $"SELECT d.* {Ready} AND d.channel = @channel ORDER BY d.event <> '{Events.TeamPaged}', d.next_attempt_at, d.number LIMIT 1",
                new { db.Now, channel }
            );
            if (next is not null)
                await db.Hold(channel, Claim);
            return next;
        }

        public Task<int> Hold(string channel, TimeSpan span) =>
            db.Run(
                "INSERT INTO channel_turns (channel, busy_until) VALUES (@channel, @until) ON CONFLICT (channel) DO UPDATE SET busy_until = excluded.busy_until",
                new { channel, until = db.Now + span }
            );

        public async Task<Delivery> Settle(Delivery delivery, Outcome outcome, TimeSpan took, TimeSpan pace)
        {
            var asked =
                outcome.RetryAfter > LongestRetryAfter ? LongestRetryAfter : outcome.RetryAfter ?? TimeSpan.Zero;
            var status =
                outcome.Error is null ? DeliveryStatus.Delivered
                : outcome.IsFinal || db.Now - delivery.QueuedAt > GiveUpAfter ? DeliveryStatus.Failed
                : DeliveryStatus.Pending;
            await db.Hold(delivery.Channel, asked > pace ? asked : pace);
            await db.Add(
                "delivery_attempts",
                new Attempt
                {
                    Id = db.NewId(),
                    DeliveryId = delivery.Id,
                    At = db.Now,
                    DurationMs = (int)took.TotalMilliseconds,
                    StatusCode = outcome.StatusCode,
                    Error = outcome.Error,
                }
            );

            // A server that was frozen comes back to find that another has settled it.
            if (
                await db.One<Delivery>("SELECT * FROM deliveries WHERE id = @Id", new { delivery.Id }) is
                { Status: not DeliveryStatus.Pending } settled
            )
                return settled;
            return await db.Put(
                "deliveries",
                delivery with
                {
                    Status = status,
                    Error = outcome.Error,
                    Failures = delivery.Failures + (outcome.Error is null ? 0 : 1),
                    NextAttemptAt =
                        status == DeliveryStatus.Pending
                            ? db.Now + new[] { asked, BackOff(delivery.Failures + 1, db.Now - delivery.QueuedAt) }.Max()
                            : null,
                    DeliveredAt = status == DeliveryStatus.Delivered ? db.Now : null,
                }
            );
        }

        public async Task<Delivery> Retry(string id)
        {
            var delivery = await db.GetDelivery(id);
            return delivery.Status == DeliveryStatus.Delivered
                ? throw ProblemException.Conflict("This message has been delivered.")
                : await db.Put(
                    "deliveries",
                    delivery with
                    {
                        Status = DeliveryStatus.Pending,
                        Failures = 0,
                        QueuedAt = db.Now,
                        NextAttemptAt = db.Now,
                    }
                );
        }

        public async Task<Delivery> GetDelivery(string id) =>
            (
                await db.WithAttempts(
                    await db.All<Delivery>(
                        "SELECT * FROM deliveries WHERE id = @id",
                        new { id = id.ToUpperInvariant() }
                    )
                )
            ).FirstOrDefault() ?? throw ProblemException.NotFound("delivery", id);

        public async Task<Listing<Delivery>> ListDeliveries(DeliveryFilter filter, Paging page) =>
            page.Cut(
                await db.WithAttempts(
                    await db.All<Delivery>(
                        """
                        SELECT * FROM deliveries WHERE number < @below AND (@status IS NULL OR status = @status) AND (@Channel IS NULL OR channel = @Channel) AND (@IncidentId IS NULL OR incident_id = @IncidentId)
                        ORDER BY number DESC LIMIT @rows
                        """,
                        new
                        {
                            below = page.Below(),
                            status = filter.Status?.Stored(),
                            filter.Channel,
                            filter.IncidentId,
                            rows = page.RowsToFetch(),
                        }
                    )
                ),
                delivery => delivery.Number
            );

        public Task ForgetOldDeliveries() =>
            db.Run(
                "DELETE FROM deliveries WHERE status <> 'pending' AND queued_at < @oldest",
                new { oldest = db.Now - Kept }
            );

        private async Task<List<Delivery>> WithAttempts(List<Delivery> newestFirst)
        {
            if (newestFirst.Count == 0)
                return newestFirst;

            var attempts = (
                await db.All<Attempt>(
                    $"SELECT * FROM delivery_attempts WHERE delivery_id IN {db.Each("@ids")} ORDER BY id",
                    new { ids = ColumnTypes.ToJson(newestFirst.Select(it => it.Id)) }
                )
            ).ToLookup(attempt => attempt.DeliveryId);
            return newestFirst.ConvertAll(delivery => delivery with { Attempts = [.. attempts[delivery.Id]] });
        }
    }
}
