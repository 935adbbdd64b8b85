namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>How many bytes a payload's body has.</summary>
internal sealed record PayloadSize
{
    public long Number { get; init; }

    public int Bytes { get; init; }
}

/// <summary>The SQL for payloads, their results, and each source's place: the number of the last one read.</summary>
internal sealed class PayloadStore(Session db)
{
    public const string DepthSql = "SELECT (SELECT COUNT(*) FROM payloads) - (SELECT COUNT(*) FROM payload_results)";

    public const string LagSql = """
        SELECT (@Now - COALESCE(MIN(received_at), @Now)) / 1000.0
        FROM payloads
        WHERE number IN (SELECT number FROM payloads EXCEPT SELECT number FROM payload_results)
        """;

    private const int BodyLengthInLists = 2000;
    private const string WithResults = "payloads p LEFT JOIN payload_results r ON r.number = p.number";

    private static readonly string[] ResultColumns = ["number", "error", "summary", "log"];
    private static readonly TimeSpan Retention = TimeSpan.FromDays(14);

    /// <summary>Gives each an id and a number. They are enumerated only once the write lock is held.</summary>
    public async Task<List<StoredPayload>> Add(IEnumerable<StoredPayload> payloads)
    {
        // A source's place outlasts its payloads, so numbers never start again.
        var number = await db.One<long>(
            """
            SELECT MAX(number) FROM (
              SELECT MAX(number) AS number FROM payloads
              UNION ALL SELECT MAX(number) FROM source_places
              UNION ALL SELECT 0
            ) known
            """
        );

        var numbered = new List<StoredPayload>();
        foreach (var payload in payloads)
        {
            number++;
            numbered.Add(payload with { Id = db.NewId(), Number = number });
        }
        await db.UpsertAll("payloads", numbered);
        return numbered;
    }

    public Task<StoredPayload?> Find(string id) =>
        db.One<StoredPayload>(
            $"SELECT p.*, r.error, r.summary, r.log FROM {WithResults} WHERE p.id = @id",
            new { id = id.ToUpperInvariant() }
        );

    public async Task<Listing<StoredPayload>> List(PayloadFilter filter, PageRequest page)
    {
        var fromSource = filter.Source is null ? "" : "AND p.source = @Source";
        var hasStatus = filter.Status switch
        {
            PayloadStatus.Pending => "AND r.number IS NULL",
            PayloadStatus.Failed => "AND r.error IS NOT NULL",
            PayloadStatus.Processed => "AND r.number IS NOT NULL AND r.error IS NULL",
            _ => "",
        };
        var rows = await db.All<StoredPayload>(
            $"""
            SELECT p.id, p.number, p.source, p.received_at, p.mode, p.headers, p.query,
              SUBSTR(p.body, 1, {BodyLengthInLists}) AS body, r.error, r.summary, r.log
            FROM {WithResults}
            WHERE p.number < @below {fromSource} {hasStatus}
            ORDER BY p.number DESC
            LIMIT @rows
            """,
            new
            {
                below = page.BelowNumber(),
                filter.Source,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, payload => payload.Number);
    }

    public Task<DateTimeOffset?> FindLastReceivedAt(string source) =>
        db.One<DateTimeOffset?>(
            "SELECT received_at FROM payloads WHERE source = @source ORDER BY number DESC LIMIT 1",
            new { source }
        );

    public Task<bool> HasWaiting(string source) =>
        db.One<bool>(
            """
            SELECT EXISTS (
              SELECT 1 FROM payloads
              WHERE source = @source
                AND number > (SELECT COALESCE(MAX(number), 0) FROM source_places WHERE source = @source)
            )
            """,
            new { source }
        );

    public Task<List<PayloadSize>> ListSizes(string source, long after, int count) =>
        db.All<PayloadSize>(
            """
            SELECT number, OCTET_LENGTH(body) AS bytes
            FROM payloads
            WHERE source = @source AND number > @after
            ORDER BY number
            LIMIT @count
            """,
            new
            {
                source,
                after,
                count,
            }
        );

    public Task<List<StoredPayload>> ListBetween(string source, long after, long last) =>
        db.All<StoredPayload>(
            """
            SELECT * FROM payloads
            WHERE source = @source AND number > @after AND number <= @last
            ORDER BY number
            """,
            new
            {
                source,
                after,
                last,
            }
        );

    public Task<long> GetPlace(string source) =>
        db.One<long>("SELECT COALESCE(MAX(number), 0) FROM source_places WHERE source = @source", new { source });

    public Task SavePlace(string source, long number) =>
        db.Run(
            """
            INSERT INTO source_places (source, number)
            VALUES (@source, @number)
            ON CONFLICT (source) DO UPDATE SET number = excluded.number
            """,
            new { source, number }
        );

    public Task SaveResults(IEnumerable<PayloadReading> readings) =>
        db.RunEach(
            """
            INSERT INTO payload_results (number, error, summary, log)
            VALUES (@number, @error, @summary, @log)
            ON CONFLICT (number) DO UPDATE SET error = excluded.error, summary = excluded.summary, log = excluded.log
            """,
            ResultColumns,
            readings.Select(ToResultRow)
        );

    public Task DeleteOld() =>
        db.Run(
            "DELETE FROM payloads WHERE received_at < @oldest AND number IN (SELECT number FROM payload_results)",
            new { oldest = db.Now - Retention }
        );

    private static object?[] ToResultRow(PayloadReading reading) =>
        [reading.Payload.Number, reading.Parsed.Error, reading.Parsed.Describe(), StoredJson.Write(reading.Parsed.Log)];
}
