using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Access;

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
}

internal static class TokenEndpoints
{
    public static void MapTokens(this RouteGroupBuilder api)
    {
        var tokens = api.MapGroup("/tokens").WithTags("Tokens").RequireAuthorization(Policies.SignedIn);
        tokens
            .MapGet("/", (Session db, Caller caller, [AsParameters] Paging page) =>
                db.ListTokens(caller.May(Policies.Administer) ? null : caller.Email, page)
            )
            .Named("listTokens", "The caller's tokens; for an admin, everyone's");
        tokens.MapPost("/", Create).Named("createToken", "Make a token for the caller. Its secret is shown once");
        tokens.MapGet("/{id}", Get).Named("getToken", "One token, without its secret");
        tokens.MapDelete("/{id}", Revoke).Named("revokeToken", "Revoke a token, and those made with it");
    }

    public static async Task<NoContent> Revoke(Session db, Caller caller, string id)
    {
        await db.RevokeToken((await Get(db, caller, id)).Id, caller.Email);
        return TypedResults.NoContent();
    }

    private static async Task<Token> Get(Session db, Caller caller, string id) =>
        await db.FindToken(id) is { } token && (token.Email == caller.Email || caller.May(Policies.Administer))
            ? token
            : throw ProblemException.NotFound(
                "token",
                id.StartsWith(TokenStore.Prefix, StringComparison.Ordinal) ? "…" : id
            );

    private static async Task<Created<IssuedToken>> Create(
        HttpContext http,
        Session db,
        Caller caller,
        Body<NewToken> body
    )
    {
        var input = body.Read();
        if (input.ExpiresAt <= db.Now)
            throw ProblemException.Invalid("/expiresAt", "'expiresAt' must be in the future.");
        var (token, secret) = await db.IssueToken(
            caller.Email,
            TokenKind.Api,
            input.Name,
            input.ExpiresAt,
            caller.Token
        );
        http.Features.Set(new AnswerForRepeats(new IssuedToken(token, null)));
        http.Response.Headers.CacheControl = "no-store";
        return TypedResults.Created($"/api/v1/tokens/{token.Id}", new IssuedToken(token, secret));
    }
}
