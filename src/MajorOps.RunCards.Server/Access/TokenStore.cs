using System.Security.Cryptography;
using System.Text;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Access;

/// <summary>Each kind works only in its own place: a header, a cookie, or the sign-in page's address.</summary>
internal enum TokenKind
{
    Api,
    Session,
    Link,
}

/// <summary>A token without its secret, of which only a hash is kept.</summary>
internal record Token
{
    public required string Id { get; init; }

    public required string Email { get; init; }

    public string? Name { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? ExpiresAt { get; init; }

    public DateTimeOffset? RevokedAt { get; init; }

    public string StateAt(DateTimeOffset now) =>
        RevokedAt is not null ? "revoked"
        : ExpiresAt <= now ? "expired"
        : "active";
}

internal static class TokenStore
{
    /// <summary>Lets secret scanners and people tell what a leaked string is.</summary>
    public const string Prefix = "rc_";

    // The secret is 256 random bits, so a slow hash would add nothing.
    public static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    extension(Session db)
    {
        /// <summary>A token made with another is revoked with it and never outlives it, so a stolen one cannot be used to stay in.</summary>
        public async Task<(Token Token, string Secret)> IssueToken(
            string email,
            TokenKind kind,
            string? name,
            DateTimeOffset? expiresAt,
            Token? madeWith = null
        )
        {
            // A session only stands for the token that it was opened with.
            if (
                madeWith is not null
                && await db.One<string>(
                    "SELECT made_with FROM tokens WHERE id = @Id AND kind = 'session'",
                    new { madeWith.Id }
                )
                    is { } opener
            )
                madeWith = await db.One<Token>("SELECT * FROM tokens WHERE id = @opener", new { opener });

            var secret = Prefix + RandomNumberGenerator.GetHexString(64, lowercase: true);
            var token = new Token
            {
                Id = db.NewId(),
                Email = email,
                Name = name,
                CreatedAt = db.Now,
                ExpiresAt = new[] { expiresAt, madeWith?.ExpiresAt }.Min(),
            };
            await db.Run(
                "INSERT INTO tokens (id, hash, kind, email, name, made_with, created_at, expires_at) VALUES (@Id, @hash, @kind, @Email, @Name, @madeWith, @CreatedAt, @ExpiresAt)",
                new
                {
                    token.Id,
                    hash = Hash(secret),
                    kind = kind.Stored(),
                    token.Email,
                    token.Name,
                    madeWith = madeWith?.Id,
                    token.CreatedAt,
                    token.ExpiresAt,
                }
            );
            await db.Record($"token.{(kind == TokenKind.Session ? "signedIn" : "created")}", token.Id, email);
            return (token, secret);
        }

        public async Task<Caller?> CallerWith(string secret, TokenKind kind) =>
            await db.One<Token>(
                "SELECT * FROM tokens WHERE hash = @hash AND kind = @kind",
                new { hash = Hash(secret), kind = kind.Stored() }
            )
                is { RevokedAt: null } token
            && !(token.ExpiresAt <= db.Now)
            && await db.FindUser(token.Email) is { IsActive: true } user
                ? new Caller(user, token)
                : null;

        /// <summary>A caller of some time ago, if they could still sign in the same way.</summary>
        public async Task<Caller?> AsOfNow(Caller caller) =>
            (
                caller.Token is null
                || (await db.One<Token>("SELECT * FROM tokens WHERE id = @Id", new { caller.Token.Id }))?.StateAt(
                    db.Now
                ) == "active"
            ) && await db.FindUser(caller.Email) is { IsActive: true } user
                ? caller with
                {
                    User = user,
                }
                : null;

        public Task<Token?> FindToken(string idOrSecret) =>
            db.One<Token>(
                "SELECT * FROM tokens WHERE kind = 'api' AND (id = @id OR hash = @hash)",
                new { id = idOrSecret.ToUpperInvariant(), hash = Hash(idOrSecret) }
            );

        public async Task<Listing<Token>> ListTokens(string? email, Paging page) =>
            page.Cut(
                await db.All<Token>(
                    "SELECT * FROM tokens WHERE kind = 'api' AND id > @after AND (@email IS NULL OR email = @email) ORDER BY id LIMIT @rows",
                    new
                    {
                        after = page.After(),
                        email = email?.ToLowerInvariant(),
                        rows = page.RowsToFetch(),
                    }
                ),
                token => token.Id
            );

        public async Task RevokeToken(string id, string? actor)
        {
            await db.Run(
                """
                WITH RECURSIVE family (id) AS (SELECT id FROM tokens WHERE id = @id UNION SELECT t.id FROM tokens t JOIN family f ON t.made_with = f.id)
                UPDATE tokens SET revoked_at = @Now WHERE revoked_at IS NULL AND id IN (SELECT id FROM family)
                """,
                new { id, db.Now }
            );
            await db.Record("token.revoked", id, actor);
        }

        public async Task RevokeTokensOf(string email, string? actor)
        {
            await db.Run(
                "UPDATE tokens SET revoked_at = @Now WHERE revoked_at IS NULL AND email = @email",
                new { email, db.Now }
            );
            await db.Record("token.revoked", email, actor);
        }
    }
}
