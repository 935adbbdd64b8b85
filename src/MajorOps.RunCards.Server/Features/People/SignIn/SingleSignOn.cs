using MajorOps.RunCards.Documents;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace MajorOps.RunCards.Server.Features.People;

/// <summary>The email that a JWT proves, or else why it proves none.</summary>
internal sealed record JwtVerdict(string? Email, string Refusal = "");

/// <summary>Checks JWTs from Cloudflare Access or an OIDC issuer.</summary>
internal sealed class SingleSignOn(IOptions<AccessSettings> access, IssuerKeys keys, TimeProvider clock)
{
    private static readonly string[] Algorithms = "RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512".Split(' ');

    private readonly JsonWebTokenHandler _handler = new();

    public bool IsOn => !string.IsNullOrEmpty(access.Value.Issuer);

    public async Task<JwtVerdict> Verify(string jwt)
    {
        keys.RefreshInBackgroundIfOld();
        var result = await Validate(jwt);

        var mayHaveNewKey =
            result.Exception is SecurityTokenSignatureKeyNotFoundException or SecurityTokenInvalidSignatureException;
        if (mayHaveNewKey)
        {
            await keys.RefreshForUnknownKey();
            result = await Validate(jwt);
        }

        if (!result.IsValid)
            return new JwtVerdict(Email: null, Explain(result.Exception));

        return FindVerifiedEmail(result.Claims) is { } email
            ? new JwtVerdict(email.ToLowerInvariant())
            : new JwtVerdict(Email: null, "The single sign-on token has no verified 'email'.");
    }

    private static string? FindVerifiedEmail(IDictionary<string, object> claims)
    {
        claims.TryGetValue("email_verified", out var verified);
        if (verified is false or "false")
            return null;

        claims.TryGetValue("email", out var claim);
        return claim is string email && ValueParser.IsEmail(email) ? email : null;
    }

    private string Explain(Exception failure) =>
        failure switch
        {
            SecurityTokenInvalidLifetimeException or SecurityTokenNoExpirationException =>
                "The single sign-on token has expired, is not yet valid, or has no expiry.",
            SecurityTokenInvalidAudienceException => "The single sign-on token is for another audience.",
            SecurityTokenInvalidIssuerException => "The single sign-on token is from another issuer.",
            _ when keys.Current.Count == 0 => "The single sign-on issuer's keys could not be fetched.",
            _ => "The single sign-on token is malformed, or its signature is wrong.",
        };

    private Task<TokenValidationResult> Validate(string jwt)
    {
        var issuer = access.Value.Issuer!.TrimEnd('/');
        var rules = new TokenValidationParameters
        {
            ValidIssuers = [issuer, issuer + "/"],
            ValidAudience = access.Value.Audience,
            ValidAlgorithms = Algorithms,
            IssuerSigningKeys = keys.Current,
            LifetimeValidator = (notBefore, expires, _, _) => IsCurrent(notBefore, expires),
        };
        return _handler.ValidateTokenAsync(jwt, rules);
    }

    // The library's own check reads the system's clock, and not the server's.
    private bool IsCurrent(DateTime? notBefore, DateTime? expires)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var isEarly = notBefore > now + ClockSkew.Allowed;
        var hasTimeLeft = expires > now - ClockSkew.Allowed;
        return hasTimeLeft && !isEarly;
    }
}
