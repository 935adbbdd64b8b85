namespace MajorOps.RunCards.Server.Features.People;

internal sealed class TokenStore(Session db)
{
    public Task<Token?> Find(string id) => db.One<Token>("SELECT * FROM tokens WHERE id = @id", new { id });

    public Task<Token?> FindBySecret(string secret, TokenKind kind) =>
        db.One<Token>(
            "SELECT * FROM tokens WHERE hash = @hash AND kind = @kind",
            new { hash = SecretHash.For(secret), kind = kind.ToLowerName() }
        );

    public Task<Token?> FindApiToken(string idOrSecret) =>
        db.One<Token>(
            "SELECT * FROM tokens WHERE kind = 'api' AND (id = @id OR hash = @hash)",
            new { id = idOrSecret.ToUpperInvariant(), hash = SecretHash.For(idOrSecret) }
        );

    /// <summary>The token that a session was opened with. Null if the id is not a session's.</summary>
    public Task<Token?> FindOpenerOfSession(string id) =>
        db.One<Token>(
            "SELECT * FROM tokens WHERE id = (SELECT made_with FROM tokens WHERE id = @id AND kind = 'session')",
            new { id }
        );

    /// <summary>One user's API tokens, or with no email everyone's.</summary>
    public async Task<Listing<Token>> ListApiTokens(string? email, PageRequest page)
    {
        var tokens = await db.All<Token>(
            """
            SELECT *
            FROM tokens
            WHERE kind = 'api' AND id > @after AND (@email IS NULL OR email = @email)
            ORDER BY id
            LIMIT @rows
            """,
            new
            {
                after = page.AfterKey(),
                email = email?.ToLowerInvariant(),
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(tokens, token => token.Id);
    }

    public Task<List<StoredToken>> ListActive() =>
        db.All<StoredToken>(
            "SELECT * FROM tokens WHERE revoked_at IS NULL AND (expires_at IS NULL OR expires_at > @Now)",
            new { db.Now }
        );

    public Task Add(Token token, string secret, TokenKind kind, string? madeWith) =>
        db.Run(
            """
            INSERT INTO tokens (id, hash, kind, email, name, made_with, created_at, expires_at)
            VALUES (@Id, @hash, @kind, @Email, @Name, @madeWith, @CreatedAt, @ExpiresAt)
            """,
            new
            {
                token.Id,
                hash = SecretHash.For(secret),
                kind = kind.ToLowerName(),
                token.Email,
                token.Name,
                madeWith,
                token.CreatedAt,
                token.ExpiresAt,
            }
        );

    /// <summary>Also those that were made with it, however many steps away.</summary>
    public Task RevokeWithDescendants(string id) =>
        db.Run(
            """
            WITH RECURSIVE family (id) AS (
              SELECT id FROM tokens WHERE id = @id
              UNION
              SELECT t.id FROM tokens t JOIN family f ON t.made_with = f.id)
            UPDATE tokens
            SET revoked_at = @Now
            WHERE revoked_at IS NULL AND id IN (SELECT id FROM family)
            """,
            new { id, db.Now }
        );

    public Task RevokeAllOf(string email) =>
        db.Run(
            "UPDATE tokens SET revoked_at = @Now WHERE revoked_at IS NULL AND email = @email",
            new { email, db.Now }
        );
}
