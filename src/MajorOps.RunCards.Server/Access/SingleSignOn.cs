using System.Text.Json;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace MajorOps.RunCards.Server.Access;

/// <summary>Checks JWTs from Cloudflare Access or an OIDC issuer. The last keys stay in use while the issuer is down.</summary>
internal sealed partial class SingleSignOn(ServerSettings settings, TimeProvider clock, ILogger<SingleSignOn> log)
    : IDisposable
{
    private static readonly TimeSpan KeysKept = TimeSpan.FromHours(1);
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    // Made-up key ids must not turn into a flood of requests to the issuer.
    private static readonly TimeSpan LeastBetweenFetches = TimeSpan.FromSeconds(5);

    private static readonly string[] Algorithms =
    [
        "RS256",
        "RS384",
        "RS512",
        "PS256",
        "PS384",
        "PS512",
        "ES256",
        "ES384",
        "ES512",
    ];

    private readonly AccessSettings _access = settings.Access;
    private readonly JsonWebTokenHandler _handler = new();
    private readonly HttpClient _http = new()
    {
        Timeout = TimeSpan.FromSeconds(5),
        MaxResponseContentBufferSize = TextFile.MaxBytes,
    };
    private readonly Lock _gate = new();
    private volatile IList<SecurityKey> _keys = [];
    private Task _fetch = Task.CompletedTask;
    private DateTimeOffset _fetchedAt;

    public bool IsOn => !string.IsNullOrEmpty(_access.Issuer);

    /// <summary>Keys fetched in the clear could be anyone's.</summary>
    public static bool IsTrusted(string url) =>
        Urls.IsWeb(url) && new Uri(url) is { Scheme: "https" } or { IsLoopback: true };

    /// <summary>The user's email, or why there is none.</summary>
    public async Task<(string? Email, string Refusal)> Verify(string jwt)
    {
        // Old keys are refreshed in the background; only an unknown key has to wait.
        _ = Refresh(KeysKept);
        var result = await Validate(jwt);
        if (result.Exception is SecurityTokenSignatureKeyNotFoundException or SecurityTokenInvalidSignatureException)
        {
            await Refresh(LeastBetweenFetches);
            result = await Validate(jwt);
        }

        if (!result.IsValid)
        {
            return (
                null,
                result.Exception switch
                {
                    SecurityTokenInvalidLifetimeException or SecurityTokenNoExpirationException =>
                        "The single sign-on token has expired, is not yet valid, or has no expiry.",
                    SecurityTokenInvalidAudienceException => "The single sign-on token is for another audience.",
                    SecurityTokenInvalidIssuerException => "The single sign-on token is from another issuer.",
                    _ when _keys.Count == 0 => "The single sign-on issuer's keys could not be fetched.",
                    _ => "The single sign-on token is malformed, or its signature is wrong.",
                }
            );
        }
        var unverified = result.Claims.TryGetValue("email_verified", out var verified) && verified is false or "false";
        return
            !unverified
            && result.Claims.TryGetValue("email", out var claim)
            && claim is string email
            && Spellings.IsEmail(email)
            ? (email.ToLowerInvariant(), "")
            : (null, "The single sign-on token has no verified 'email'.");
    }

    public void Dispose() => _http.Dispose();

    private Task<TokenValidationResult> Validate(string jwt) =>
        _handler.ValidateTokenAsync(
            jwt,
            new TokenValidationParameters
            {
                ValidIssuers = [_access.Issuer!.TrimEnd('/'), _access.Issuer.TrimEnd('/') + "/"],
                ValidAudience = _access.Audience,
                ValidAlgorithms = Algorithms,
                IssuerSigningKeys = _keys,
                LifetimeValidator = (from, until, _, _) =>
                    clock.GetUtcNow().UtcDateTime is var now && until > now - ClockSkew && !(from > now + ClockSkew),
            }
        );

    private Task Refresh(TimeSpan olderThan)
    {
        lock (_gate)
        {
            if (_fetch.IsCompleted && clock.GetUtcNow() - _fetchedAt >= olderThan)
                (_fetchedAt, _fetch) = (clock.GetUtcNow(), Task.Run(Fetch));
            return _fetch;
        }
    }

    private async Task Fetch()
    {
        try
        {
            if (new JsonWebKeySet(await _http.GetStringAsync(await KeysUrl())).GetSigningKeys() is { Count: > 0 } keys)
                _keys = keys;
        }
        catch (Exception e)
            when (e
                    is HttpRequestException
                        or TaskCanceledException
                        or JsonException
                        or ArgumentException
                        or KeyNotFoundException
                        or InvalidOperationException
            )
        {
            CannotFetch(e.Message);
        }
    }

    private async Task<string> KeysUrl()
    {
        var issuer = _access.Issuer!.TrimEnd('/');
        if (!string.IsNullOrEmpty(_access.JwksUrl))
            return _access.JwksUrl;
        if (issuer.EndsWith(".cloudflareaccess.com", StringComparison.OrdinalIgnoreCase))
            return issuer + "/cdn-cgi/access/certs";
        var url = JsonElement
            .Parse(await _http.GetStringAsync(issuer + "/.well-known/openid-configuration"))
            .GetProperty("jwks_uri")
            .ToString();
        return IsTrusted(url) ? url : throw new InvalidOperationException("Its jwks_uri is not an https address.");
    }

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "The single sign-on keys could not be fetched, so the last ones stay in use. {Reason}"
    )]
    private partial void CannotFetch(string reason);
}
