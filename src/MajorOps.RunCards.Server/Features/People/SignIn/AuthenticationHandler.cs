using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.People;

/// <summary>Finds a request's caller from a token, a single sign-on JWT or a session cookie.</summary>
internal sealed class AuthenticationHandler(
    CallerFinder callers,
    SingleSignOn singleSignOn,
    ProblemWriter problems,
    IOptions<SiteSettings> site
) : IAuthenticationHandler
{
    public const string Scheme = "runcards";
    private const string CloudflareHeader = "Cf-Access-Jwt-Assertion";

    private HttpContext _http = null!;
    private Task<AuthenticateResult>? _result;
    private string _refusal = "Sign in, or send a token as 'Authorization: Bearer'.";

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _http = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync() => _result ??= Authenticate();

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        var request = _http.Request;
        if (HttpMethods.IsGet(request.Method) && request.WantsPage())
        {
            var next = Uri.EscapeDataString(request.Path.ToUriComponent() + request.QueryString);
            _http.Response.Redirect($"{request.PathBase}/sign-in?next={next}");
            return Task.CompletedTask;
        }

        _http.Response.Headers.WWWAuthenticate = "Bearer";
        return problems.Write(_http, new Problem(StatusCodes.Status401Unauthorized, _refusal));
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        var role = _http.FindCaller()?.Role.ToLowerName();
        var detail = $"The role '{role}' may not use this. An admin can change your role.";
        return problems.Write(_http, new Problem(StatusCodes.Status403Forbidden, detail));
    }

    private static string? ReadBearer(HttpRequest request)
    {
        var words = request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries);
        var isBearer = words.Length == 2 && words[0].Equals("Bearer", StringComparison.OrdinalIgnoreCase);
        return isBearer ? words[1] : null;
    }

    private async Task<AuthenticateResult> Authenticate()
    {
        // What is open to all must not depend on the database.
        if (IsOpenToAll())
            return AuthenticateResult.NoResult();

        var caller = await Identify(_http.Request);
        if (caller is null)
            return AuthenticateResult.Fail(_refusal);

        _http.Features.Set(caller);
        var identity = new ClaimsIdentity([new Claim(ClaimTypes.Name, caller.Email)], Scheme);
        return AuthenticateResult.Success(new AuthenticationTicket(new ClaimsPrincipal(identity), Scheme));
    }

    private bool IsOpenToAll()
    {
        var metadata = _http.GetEndpoint()?.Metadata;
        if (metadata?.GetMetadata<IAllowAnonymous>() is not null)
            return true;

        return site.Value.Public && metadata?.GetMetadata<IAuthorizeData>()?.Policy == Policies.ReadSite;
    }

    private async Task<Caller?> Identify(HttpRequest request)
    {
        if (ReadBearer(request) is { } bearer)
        {
            var isJwt = singleSignOn.IsOn && bearer.Contains('.');
            return isJwt ? await FromJwt(bearer) : await FromApiToken(bearer);
        }

        var browser = await FromSession(request);
        if (browser is not null)
        {
            SameOriginRule.CheckSession(request);
            return browser;
        }

        if (singleSignOn.IsOn && request.Headers[CloudflareHeader] is [{ } assertion])
        {
            SameOriginRule.CheckProxyAssertion(request);
            return await FromJwt(assertion);
        }

        return null;
    }

    private Task<Caller?> FromApiToken(string secret)
    {
        _refusal = "The token is unknown, expired or revoked.";
        return callers.FindByToken(_http, secret, TokenKind.Api);
    }

    private async Task<Caller?> FromSession(HttpRequest request)
    {
        if (SessionCookie.Read(request) is not { } secret)
            return null;

        _refusal = "Your session has ended. Sign in again in another tab, then resend this.";
        return await callers.FindByToken(_http, secret, TokenKind.Session);
    }

    private async Task<Caller?> FromJwt(string jwt)
    {
        var verdict = await singleSignOn.Verify(jwt);
        _refusal = verdict.Refusal;
        if (verdict.Email is null)
            return null;

        return await callers.GetByVerifiedEmail(_http, verdict.Email);
    }
}
