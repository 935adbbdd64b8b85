namespace MajorOps.RunCards.Server.Features.People;

/// <summary>Signing in and out in a browser.</summary>
internal static class SignInConsole
{
    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/sign-in", Show).AllowAnonymous().WithMetadata(TransactionMode.ReadOnly);
        pages.MapPost("/sign-in", Submit).AllowAnonymous().WithMetadata(TransactionMode.ReadOnly);
        pages.MapPost("/sign-out", SignOut).RequireAuthorization(Policies.SignedIn);
    }

    private static async Task<IResult> Show(
        [AsParameters] PageContext context,
        BrowserSignIn signIn,
        string? next,
        string? link
    )
    {
        if (link is null)
            return new SignInPage(context, next, error: null).ToResult();

        var caller = await signIn.TrySignIn(context.Http, link, TokenKind.Link);
        return caller is null ? Refuse(context, next, "link") : GoOn(context, next, caller);
    }

    private static async Task<IResult> Submit([AsParameters] PageContext context, BrowserSignIn signIn)
    {
        if (SameOriginRule.OriginOf(context.Request) == RequestOrigin.OtherSite)
            throw ProblemException.Forbidden("Sign in from this site's own page.");

        var form = await context.Http.ReadForm();
        string? next = form["next"];
        var caller = await signIn.TrySignIn(context.Http, form["token"].ToString().Trim(), TokenKind.Api);
        return caller is null ? Refuse(context, next, "token") : GoOn(context, next, caller);
    }

    private static async Task<IResult> SignOut(HttpContext http, TokenService tokens, Caller caller)
    {
        var isSignedInByCookie = !http.Request.Headers.ContainsKey("Authorization");
        if (caller.Token is { } session && isSignedInByCookie)
            await tokens.RevokeById(session.Id, caller.Email);

        SessionCookie.Delete(http);

        // The offline copy of the cards goes too.
        http.Response.Headers["Clear-Site-Data"] = "\"storage\"";
        return http.SeeOther("/sign-in");
    }

    private static IResult Refuse(PageContext context, string? next, string what)
    {
        var page = new SignInPage(context, next, $"That {what} is unknown, expired or revoked.");
        return page.ToResult(StatusCodes.Status401Unauthorized);
    }

    private static IResult GoOn(PageContext context, string? next, Caller caller)
    {
        if (next is not null && IsLocalPath(next))
            return context.Http.SeeOther(next);

        return context.Http.SeeOther(caller.May(Policies.ReadCards) ? "/" : "/console/posture");
    }

    // Browsers read both // and /\ as the start of another host.
    private static bool IsLocalPath(string path)
    {
        var startsAtOurRoot = path is "/" or ['/', not ('/' or '\\'), ..];
        var isPrintableAscii = path.All(letter => letter is > ' ' and <= '~');
        return startsAtOurRoot && isPrintableAscii;
    }
}
