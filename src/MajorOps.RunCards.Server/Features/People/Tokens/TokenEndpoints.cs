namespace MajorOps.RunCards.Server.Features.People;

internal static class TokenEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var tokens = api.MapGroup("/tokens").WithTags("Tokens").RequireAuthorization(Policies.SignedIn);
        tokens.MapGet("/", List).Named("listTokens", "The caller's tokens; for an admin, everyone's");
        tokens.MapPost("/", Create).Named("createToken", "Make a token for the caller. Its secret is shown once");
        tokens.MapGet("/{id}", Get).Named("getToken", "One token, without its secret");
        tokens.MapDelete("/{id}", Revoke).Named("revokeToken", "Revoke a token, and those made with it");
    }

    private static Task<Listing<Token>> List(TokenService tokens, Caller caller, [AsParameters] PageRequest page) =>
        tokens.List(caller, page);

    private static Task<Token> Get(TokenService tokens, Caller caller, string id) => tokens.Get(id, caller);

    private static async Task<Created<IssuedToken>> Create(
        HttpContext http,
        TokenService tokens,
        Caller caller,
        Body<NewToken> body
    )
    {
        var issued = await tokens.Create(body.Read(), caller);
        http.Features.Set(new IdempotentAnswer(issued.WithoutSecret()));
        http.Response.Headers.CacheControl = "no-store";
        return TypedResults.Created($"/api/v1/tokens/{issued.Id}", issued);
    }

    private static async Task<NoContent> Revoke(TokenService tokens, Caller caller, string id)
    {
        await tokens.Revoke(id, caller);
        return TypedResults.NoContent();
    }
}
