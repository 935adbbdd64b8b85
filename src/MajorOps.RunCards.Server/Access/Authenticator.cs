using System.Security.Claims;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;

namespace MajorOps.RunCards.Server.Access;

/// <summary>Finds the caller from a token, a single sign-on JWT or a cookie. A revocation is an event, so it holds at once.</summary>
internal sealed class Authenticator(
    Database database,
    Recall recall,
    KnownCallers known,
    SingleSignOn singleSignOn,
    ServerSettings settings
) : IAuthenticationHandler
{
    public const string Scheme = "runcards";
    public const string Cookie = "runcards_session";

    private HttpContext _http = null!;
    private string _refusal = "Sign in, or send a token as 'Authorization: Bearer'.";
    private Task<AuthenticateResult>? _result;

    /// <summary>Whether the browser says that one of our own pages made the request; null when it is not a browser, or does not say.</summary>
    public static bool? IsSameOrigin(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [var site] ? site == "same-origin"
        : request.Headers.Origin is [var origin]
            ? origin?.Split("://") is [_, var host]
                && host.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
        : null;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _http = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync() => _result ??= Authenticate();

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        var request = _http.Request;
        if (HttpMethods.IsGet(request.Method) && ProblemMiddleware.WantsPage(request))
        {
            _http.Response.Redirect(
                $"{request.PathBase}/sign-in?next={Uri.EscapeDataString(request.Path.ToUriComponent() + request.QueryString)}"
            );
            return Task.CompletedTask;
        }
        _http.Response.Headers.WWWAuthenticate = "Bearer";
        return ProblemMiddleware.Write(_http, new(StatusCodes.Status401Unauthorized, _refusal));
    }

    public Task ForbidAsync(AuthenticationProperties? properties) =>
        ProblemMiddleware.Write(
            _http,
            new(
                StatusCodes.Status403Forbidden,
                $"The role '{_http.Features.Get<Caller>()?.User.Role.Stored()}' may not use this. An admin can change your role."
            )
        );

    private async Task<AuthenticateResult> Authenticate()
    {
        // What is open to all must not depend on the database.
        var metadata = _http.GetEndpoint()?.Metadata;
        if (
            metadata?.GetMetadata<IAllowAnonymous>() is not null
            || (settings.Site.Public && metadata?.GetMetadata<IAuthorizeData>()?.Policy == Policies.ReadSite)
        )
            return AuthenticateResult.NoResult();
        if (await Identify(_http.Request) is not { } caller)
            return AuthenticateResult.Fail(_refusal);

        _http.Features.Set(caller);
        return AuthenticateResult.Success(
            new(new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.Name, caller.Email)], Scheme)), Scheme)
        );
    }

    private async Task<Caller?> Identify(HttpRequest request)
    {
        if (
            request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries)
                is [var scheme, var bearer]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        )
            return singleSignOn.IsOn && bearer.Contains('.')
                ? await FromJwt(bearer)
                : await FromToken(bearer, TokenKind.Api);

        // A browser sends these two by itself, also when another site's page asks it to.
        var changes = !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);
        if (request.Cookies[Cookie] is { } cookie && await FromToken(cookie, TokenKind.Session) is { } browser)
            return !changes || IsSameOrigin(request) == true ? browser : throw CrossSite();
        if (singleSignOn.IsOn && request.Headers["Cf-Access-Jwt-Assertion"] is [{ } assertion])
            return !changes || IsSameOrigin(request) != false ? await FromJwt(assertion) : throw CrossSite();
        return null;
    }

    private async Task<Caller?> FromToken(string secret, TokenKind kind)
    {
        _refusal =
            kind == TokenKind.Session
                ? "Your session has ended. Sign in again in another tab, then resend this."
                : "The token is unknown, expired or revoked.";
        var hash = TokenStore.Hash(secret);
        var caller = await Find((hash, kind), db => db.CallerWith(secret, kind), () => known.WithToken(hash, kind));
        return caller?.Token!.ExpiresAt <= database.Clock.GetUtcNow() ? null : caller;
    }

    private async Task<Caller?> FromJwt(string jwt)
    {
        (var email, _refusal) = await singleSignOn.Verify(jwt);
        if (email is null)
            return null;

        var user = await Find(email, db => db.FindUser(email), () => known.WithEmail(email)?.User);
        if (user is null && settings.Access.DefaultRole is { } role)
            user = await database.Write(async db =>
                await db.FindUser(email)
                ?? await db.SaveUser(
                    new User
                    {
                        Email = email,
                        Role = role,
                        CreatedAt = db.Now,
                        LastSeenAt = db.Now,
                    },
                    email
                )
            );
        return user is { IsActive: true }
            ? new Caller(user, null)
            : throw ProblemException.Forbidden($"{email} has no account here. Ask an admin to add one.");
    }

    private async Task<T> Find<T>(object key, Func<Session, Task<T>> read, Func<T> otherwise)
    {
        if (_http.GetEndpoint()?.Metadata.GetMetadata<WorksWithoutDatabase>() is not null)
            return await recall.Or(async () => await (await recall.Now()).Read("caller", key, read), otherwise);
        var moment = await recall.Now();
        _http.Features.Set(moment);
        return await moment.Read("caller", key, read);
    }

    private static ProblemException CrossSite() =>
        ProblemException.Forbidden(
            "This request did not come from this site's own pages. A script must send a token in place of a cookie."
        );
}
