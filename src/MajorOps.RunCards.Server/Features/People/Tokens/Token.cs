using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.People;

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

    public bool IsActiveAt(DateTimeOffset now) => RevokedAt is null && (ExpiresAt is null || ExpiresAt > now);

    public string StateAt(DateTimeOffset now)
    {
        if (IsActiveAt(now))
            return "active";

        return RevokedAt is null ? "expired" : "revoked";
    }
}

[OptionalBody]
internal sealed record NewToken([Reads("line")] string? Name = null, DateTimeOffset? ExpiresAt = null);

internal sealed record IssuedToken : Token
{
    [SetsRequiredMembers]
    internal IssuedToken(Token token, string? secret)
        : base(token) => Secret = secret;

    /// <summary>Shown once. A repeat with the same Idempotency-Key gets null.</summary>
    [JsonPropertyName("token")]
    public string? Secret { get; }

    public IssuedToken WithoutSecret() => new(this, secret: null);
}

/// <summary>A token with what it is recognised by.</summary>
internal sealed record StoredToken : Token
{
    public required string Hash { get; init; }
    public required TokenKind Kind { get; init; }
}
