namespace MajorOps.RunCards.Server.Storage;

/// <summary>What happened, in order, written in each change's own transaction. Caches read it, so they notice other processes' writes.</summary>
internal static class EventLog
{
    public const string Newest = "SELECT COALESCE(MAX(seq), 0) FROM events";

    extension(Session db)
    {
        /// <summary>The type is <c>topic.what</c>, such as <c>card.updated</c>. Writers take turns, so the numbers have no gaps. Every role may be sent a public event.</summary>
        public Task Record(string type, string subject, string? actor, object? data = null, bool isPublic = false) =>
            db.Run(
                "INSERT INTO events (seq, topic, type, subject, actor, at, data, is_public, is_quiet) SELECT COALESCE(MAX(seq), 0) + 1, @topic, @type, @subject, @actor, @Now, @data, @isPublic, @IsQuiet FROM events",
                new
                {
                    topic = type[..type.IndexOf('.')],
                    type,
                    subject,
                    actor,
                    db.Now,
                    data = data is null ? null : ColumnTypes.ToJson(data),
                    isPublic,
                    db.IsQuiet,
                }
            );

        public async Task RecordEach(string type, IEnumerable<string> subjects)
        {
            foreach (var subject in subjects)
                await db.Record(type, subject, null);
        }

        /// <summary>A number that grows with each event of some topics, which are names from the code and never input.</summary>
        public Task<long> Revision(params string[] topics) =>
            db.One<long>(
                $"SELECT COALESCE(MAX(seq), 0) FROM ({string.Join(" UNION ALL ", topics.Select(topic => $"SELECT MAX(seq) AS seq FROM events WHERE topic = '{topic}'"))}) newest"
            );

        public Task<long> LastEvent() => db.One<long>(Newest);
    }
}
