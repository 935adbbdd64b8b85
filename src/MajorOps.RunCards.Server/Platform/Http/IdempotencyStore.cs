namespace MajorOps.RunCards.Server.Platform.Http;

internal sealed record StoredAnswer
{
    public required string KeyHash { get; init; }
    public required string BodyHash { get; init; }
    public required int Status { get; init; }
    public string? Location { get; init; }
    public required string Answer { get; init; }
    public required DateTimeOffset CreatedAt { get; init; }
}

internal sealed class IdempotencyStore(Session db)
{
    public Task<StoredAnswer?> Find(string keyHash, DateTimeOffset createdAfter) =>
        db.One<StoredAnswer>(
            "SELECT * FROM idempotent_answers WHERE key_hash = @keyHash AND created_at > @createdAfter",
            new { keyHash, createdAfter }
        );

    public Task Add(StoredAnswer answer) => db.Insert("idempotent_answers", answer);

    public Task DeleteUpTo(DateTimeOffset oldest) =>
        db.Run("DELETE FROM idempotent_answers WHERE created_at <= @oldest", new { oldest });
}
