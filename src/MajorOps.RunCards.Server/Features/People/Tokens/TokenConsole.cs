using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.People;

/// <summary>The page on which a user keeps their own tokens.</summary>
internal static class TokenConsole
{
    private const int MaxNameLength = 200;
    private const int MaxDays = 3650;

    public static void Map(RouteGroupBuilder pages)
    {
        var tokens = pages.MapGroup("/console/tokens").RequireAuthorization(Policies.SignedIn);
        tokens.MapGet("/", Show);
        tokens.MapPost("/", Create);
        tokens.MapPost("/{id}/revoke", Revoke);
    }

    private static async Task<IResult> Show([AsParameters] PageContext context, TokenService tokens, Caller caller)
    {
        var own = await tokens.ListOwn(caller);
        return new TokensPage(context, own.Items, secret: null).ToResult();
    }

    // The secret is known only now, so its page cannot be reached by a redirect.
    private static async Task<IResult> Create(
        [AsParameters] PageContext context,
        TokenService tokens,
        ITransaction transaction,
        Caller caller
    )
    {
        var form = await context.Http.ReadForm();
        var issued = await tokens.Create(ReadNewToken(form, transaction.Now), caller);
        var own = await tokens.ListOwn(caller);
        return new TokensPage(context, own.Items, issued.Secret).ToResult();
    }

    private static async Task<IResult> Revoke(HttpContext http, TokenService tokens, Caller caller, string id)
    {
        await tokens.Revoke(id, caller);
        return http.SeeOther("/console/tokens?done=revoked");
    }

    private static NewToken ReadNewToken(IFormCollection form, DateTimeOffset now)
    {
        var name = TextNormaliser.OneLine(form["name"].ToString());
        if (name.Length is 0 or > MaxNameLength)
            throw ProblemException.Invalid("/name", $"Give the token a name of up to {MaxNameLength} characters.");

        var days = form.Number("days");
        return new NewToken(name, days is > 0 and <= MaxDays ? now.AddDays(days.Value) : null);
    }
}
