using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed class SignInPage(HttpContext http, string? next, string? error) : ConsolePage(http, "Sign in")
{
    public string? Next => next;

    public string? Error => error;

    public override RazorSlice Content() => new WebConsole_Templates_SignIn { Model = this };
}

/// <summary>A browser trades a token, or the demo's link, for a session cookie.</summary>
internal static class SignInEndpoints
{
    public static void MapSignIn(this RouteGroupBuilder routes)
    {
        routes.MapGet("/sign-in", Show).AllowAnonymous().WithMetadata(Transaction.ReadOnly);
        routes.MapPost("/sign-in", Submit).AllowAnonymous().WithMetadata(Transaction.ReadOnly);
        routes.MapPost("/sign-out", SignOut).RequireAuthorization(Policies.SignedIn);
    }

    private static async Task<IResult> Show(
        HttpContext http,
        Database database,
        ServerSettings settings,
        string? next,
        string? link
    ) =>
        link is null
            ? new SignInPage(http, next, null).Answer()
            : await SignIn(http, database, settings, link, TokenKind.Link, next);

    private static async Task<IResult> Submit(HttpContext http, Database database, ServerSettings settings)
    {
        if (Authenticator.IsSameOrigin(http.Request) == false)
            throw ProblemException.Forbidden("Sign in from this site's own page.");
        var form = await http.ReadForm();
        return await SignIn(http, database, settings, form["token"].ToString().Trim(), TokenKind.Api, form["next"]);
    }

    private static async Task<IResult> SignIn(
        HttpContext http,
        Database database,
        ServerSettings settings,
        string secret,
        TokenKind kind,
        string? next
    )
    {
        // This fails quickly if the database is away.
        await http.RequestServices.GetRequiredService<Recall>().Now();
        if (await database.Read(db => db.CallerWith(secret, kind), http.RequestAborted) is not { } caller)
            return new SignInPage(
                http,
                next,
                $"That {(kind == TokenKind.Link ? "link" : "token")} is unknown, expired or revoked."
            ).Answer(StatusCodes.Status401Unauthorized);

        var (session, cookie) = await database.Write(
            async db =>
            {
                await db.MarkSeen(caller.Email);
                return await db.IssueToken(
                    caller.Email,
                    TokenKind.Session,
                    null,
                    db.Now + settings.Access.SessionLifetime,
                    caller.Token
                );
            },
            http.RequestAborted
        );
        var options = CookieOptions(http.Request);
        options.MaxAge = session.ExpiresAt - session.CreatedAt;
        http.Response.Cookies.Append(Authenticator.Cookie, cookie, options);
        return ConsolePage.GoTo(
            http,
            IsOurs(next) ? next!
                : caller.May(Policies.ReadCards) ? "/"
                : "/console/posture"
        );
    }

    private static async Task<IResult> SignOut(HttpContext http, Session db, Caller caller)
    {
        if (caller.Token is { } session && !http.Request.Headers.ContainsKey("Authorization"))
            await db.RevokeToken(session.Id, caller.Email);
        http.Response.Cookies.Delete(Authenticator.Cookie, CookieOptions(http.Request));

        // The offline copy of the cards goes too.
        http.Response.Headers["Clear-Site-Data"] = "\"storage\"";
        return ConsolePage.GoTo(http, "/sign-in");
    }

    // Behind a TLS proxy the request looks plain, but the browser says where its page came from.
    private static CookieOptions CookieOptions(HttpRequest request) =>
        new()
        {
            HttpOnly = true,
            Path = request.PathBase.HasValue ? request.PathBase.ToUriComponent() : "/",
            SameSite = SameSiteMode.Lax,
            Secure =
                request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
        };

    private static bool IsOurs(string? path) =>
        path is "/" or ['/', not ('/' or '\\'), ..] && path.All(c => c is > ' ' and <= '~');
}
