namespace MajorOps.RunCards.Server.Storage;

/// <summary>What happened, in order, written in each change's own transaction. Caches read it, so they notice other processes' writes.</summary>
internal static class EventLog
{
    extension(Session db)
    {
        /// <summary>The type is <c>topic.what</c>, such as <c>card.updated</c>. Writers take turns, so the numbers have no gaps.</summary>
        public Task Record(string type, string subject, string? actor) => db.Run(
            "INSERT INTO events (seq, topic, type, subject, actor, at) SELECT COALESCE(MAX(seq), 0) + 1, @topic, @type, @subject, @actor, @Now FROM events",
            new { topic = type[..type.IndexOf('.')], type, subject, actor, db.Now });

        /// <summary>A number that grows with each event of a topic.</summary>
        public Task<long> Revision(string topic) => db.One<long>("SELECT COALESCE(MAX(seq), 0) FROM events WHERE topic = @topic", new { topic });
    }
}
