namespace MajorOps.RunCards.Server.Platform.Events;

/// <summary>One entry of the event log, as a stream sends it.</summary>
internal sealed record StreamedEvent
{
    public required long Seq { get; init; }
    public required string Type { get; init; }
    public string? Data { get; init; }
}

/// <summary>
/// What happened, in order, written in each change's own transaction.
/// Caches read it, so they notice other processes' writes.
/// </summary>
internal sealed class EventLog(Session db)
{
    /// <summary>The topic of a restore, after which nothing that was known holds.</summary>
    public const string DatabaseTopic = "database";

    /// <summary>
    /// The type is <c>topic.what</c>, such as <c>card.updated</c>. Writers take turns, so the numbers have no gaps.
    /// </summary>
    public Task Record(
        string type,
        string subject,
        string? actor,
        object? data = null,
        Visibility visibility = Visibility.Internal
    ) =>
        db.Run(
            """
            INSERT INTO events (seq, topic, type, subject, actor, at, data, is_public, is_quiet)
            SELECT COALESCE(MAX(seq), 0) + 1, @topic, @type, @subject, @actor, @Now, @data, @isPublic, @IsQuiet
            FROM events
            """,
            new
            {
                topic = type[..type.IndexOf('.')],
                type,
                subject,
                actor,
                db.Now,
                data = data is null ? null : StoredJson.Write(data),
                isPublic = visibility == Visibility.Public,
                db.IsQuiet,
            }
        );

    public async Task RecordEach(string type, IEnumerable<string> subjects)
    {
        foreach (var subject in subjects)
            await Record(type, subject, actor: null);
    }

    /// <summary>
    /// Ends all that running servers know. Their caches and streams go by numbers that only grow, so the log goes on
    /// from beyond the one that was replaced.
    /// </summary>
    public async Task RecordRestore(long lastReplacedSequence, IEnumerable<string> replacedTopics)
    {
        const string Restored = $"{DatabaseTopic}.restored";
        var lastRestoredSequence = await LastSequence();
        await db.Run(
            $"""
            INSERT INTO events (seq, topic, type, subject, at, is_public, is_quiet)
            VALUES (@seq, '{DatabaseTopic}', '{Restored}', '', @Now, FALSE, TRUE)
            """,
            new { seq = Math.Max(lastReplacedSequence, lastRestoredSequence) + 1, db.Now }
        );

        foreach (var topic in replacedTopics)
            await Record($"{topic}.replaced", subject: "", actor: null);
        await Record(Restored, subject: "", actor: null);
    }

    /// <summary>A number that grows with each event of some topics, which come from the code, never from input.</summary>
    public Task<long> Revision(params string[] topics)
    {
        var newestOfEach = topics.Select(topic => $"SELECT MAX(seq) AS seq FROM events WHERE topic = '{topic}'");
        return db.One<long>($"SELECT COALESCE(MAX(seq), 0) FROM ({string.Join(" UNION ALL ", newestOfEach)}) newest");
    }

    /// <summary>As <see cref="Revision"/>, for one topic without one of its types.</summary>
    public Task<long> RevisionWithout(string topic, string type) =>
        db.One<long>(
            "SELECT COALESCE((SELECT seq FROM events WHERE topic = @topic AND type <> @type ORDER BY seq DESC LIMIT 1), 0)",
            new { topic, type }
        );

    public Task<long> LastSequence() => db.One<long>(Dialect.NewestEventSql);

    public Task<List<string>> ListTopics() => db.All<string>("SELECT DISTINCT topic FROM events");

    /// <summary>The condition comes from the code, and may use <c>@Subject</c>.</summary>
    public Task<List<StreamedEvent>> ListAfter(
        long sequence,
        string condition,
        string? subject,
        Visibility? visibility,
        int limit
    )
    {
        var onlyPublic = visibility == Visibility.Public ? "AND is_public" : "";
        return db.All<StreamedEvent>(
            $"""
            SELECT seq, type, data
            FROM events
            WHERE seq > @sequence AND {condition} {onlyPublic}
            ORDER BY seq
            LIMIT {limit}
            """,
            new { sequence, Subject = subject }
        );
    }
}
