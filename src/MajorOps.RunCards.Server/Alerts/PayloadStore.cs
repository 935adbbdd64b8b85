using System.Text.Json.Serialization;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

[JsonConverter(typeof(CamelCaseEnum<PayloadStatus>))]
internal enum PayloadStatus
{
    Pending,
    Processed,
    Failed,
}

/// <summary>A request as a source sent it, without its credentials, and what came of it.</summary>
internal sealed record StoredPayload
{
    public required string Id { get; init; }

    public required long Number { get; init; }

    public required string Source { get; init; }

    public required DateTimeOffset ReceivedAt { get; init; }

    /// <summary>The source's, when it came.</summary>
    public required SourceMode Mode { get; init; }

    public required Pairs Headers { get; init; }

    public required Pairs Query { get; init; }

    /// <summary>In a list, only its start.</summary>
    public required string Body { get; init; }

    [NotStored]
    public string? Summary { get; init; }

    [NotStored]
    public string? Error { get; init; }

    [NotStored]
    public Names? Log { get; init; }

    public PayloadStatus Status =>
        Error is not null ? PayloadStatus.Failed
        : Summary is null ? PayloadStatus.Pending
        : PayloadStatus.Processed;

    public Payload Request() => new(Id, ReceivedAt, Body, Headers, Query);
}

internal static class PayloadStore
{
    private const int BodyInLists = 2000;
    private const string Joined = "FROM payloads p LEFT JOIN payload_results r ON r.number = p.number";

    private static readonly string[] ResultColumns = ["number", "error", "summary", "log"];
    private static readonly TimeSpan Kept = TimeSpan.FromDays(14);

    extension(Session db)
    {
        public async Task<List<StoredPayload>> AddPayloads(IEnumerable<StoredPayload> payloads)
        {
            // A source's place outlasts its payloads, so numbers never start again.
            var last = await db.One<long>(
                "SELECT MAX(number) FROM (SELECT MAX(number) AS number FROM payloads UNION ALL SELECT MAX(number) FROM source_places UNION ALL SELECT 0) known"
            );
            var numbered = payloads.Select(payload => payload with { Id = db.NewId(), Number = ++last }).ToList();
            await db.PutAll("payloads", numbered);
            return numbered;
        }

        public Task<long> PlaceOf(string source) =>
            db.One<long>("SELECT COALESCE(MAX(number), 0) FROM source_places WHERE source = @source", new { source });

        public Task<bool> HasWaiting(string source) =>
            db.One<bool>(
                "SELECT EXISTS (SELECT 1 FROM payloads WHERE source = @source AND number > (SELECT COALESCE(MAX(number), 0) FROM source_places WHERE source = @source))",
                new { source }
            );

        /// <summary>The next payloads in order, as many as make a fair share of memory.</summary>
        public async Task<List<StoredPayload>> Waiting(string source, long after, int most)
        {
            var (sizes, total) = (
                await db.All<(long Number, int Size)>(
                    "SELECT number, OCTET_LENGTH(body) FROM payloads WHERE source = @source AND number > @after ORDER BY number LIMIT @most",
                    new
                    {
                        source,
                        after,
                        most,
                    }
                ),
                0
            );
            var last = sizes
                .TakeWhile((next, index) => (total += next.Size) <= 2 << 20 || index == 0)
                .LastOrDefault()
                .Number;
            return await db.All<StoredPayload>(
                "SELECT * FROM payloads WHERE source = @source AND number > @after AND number <= @last ORDER BY number",
                new
                {
                    source,
                    after,
                    last,
                }
            );
        }

        public Task MovePlace(string source, long number) =>
            db.Run(
                "INSERT INTO source_places (source, number) VALUES (@source, @number) ON CONFLICT (source) DO UPDATE SET number = excluded.number",
                new { source, number }
            );

        public Task SaveResults(IEnumerable<(StoredPayload Payload, News News)> results) =>
            db.RunEach(
                "INSERT INTO payload_results (number, error, summary, log) VALUES (@number, @error, @summary, @log) ON CONFLICT (number) DO UPDATE SET error = excluded.error, summary = excluded.summary, log = excluded.log",
                ResultColumns,
                results.Select(it =>
                    new object?[]
                    {
                        it.Payload.Number,
                        it.News.Error,
                        it.News.InWords(),
                        ColumnTypes.ToJson(it.News.Log),
                    }
                )
            );

        public async Task<StoredPayload> GetPayload(string id) =>
            await db.One<StoredPayload>(
                $"SELECT p.*, r.error, r.summary, r.log {Joined} WHERE p.id = @id",
                new { id = id.ToUpperInvariant() }
            ) ?? throw ProblemException.NotFound("payload", id);

        public async Task<Listing<StoredPayload>> ListPayloads(string? source, PayloadStatus? status, Paging page) =>
            page.Cut(
                await db.All<StoredPayload>(
                    $"""
                    SELECT p.id, p.number, p.source, p.received_at, p.mode, p.headers, p.query, SUBSTR(p.body, 1, {BodyInLists}) AS body, r.error, r.summary, r.log {Joined}
                    WHERE p.number < @below {(source is null ? "" : "AND p.source = @source")}
                      {status switch
                    {
                        PayloadStatus.Pending => "AND r.number IS NULL",
                        PayloadStatus.Failed => "AND r.error IS NOT NULL",
                        PayloadStatus.Processed => "AND r.number IS NOT NULL AND r.error IS NULL",
                        _ => "",
                    }}
                    ORDER BY p.number DESC LIMIT @rows
                    """,
                    new
                    {
                        below = page.Below(),
                        source,
                        rows = page.RowsToFetch(),
                    }
                ),
                payload => payload.Number
            );

        public Task ForgetOldPayloads() =>
            db.Run(
                "DELETE FROM payloads WHERE received_at < @oldest AND number IN (SELECT number FROM payload_results)",
                new { oldest = db.Now - Kept }
            );
    }
}
