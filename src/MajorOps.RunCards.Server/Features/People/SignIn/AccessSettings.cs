namespace MajorOps.RunCards.Server.Features.People;

internal sealed record AccessSettings : ISettings
{
    // Browsers keep no cookie for longer.
    private const int MaxSessionDays = 400;

    public static string Section => "Access";

    /// <summary>The <c>iss</c> of single sign-on tokens. Without it, single sign-on is off.</summary>
    public string? Issuer { get; init; }

    public string? Audience { get; init; }

    /// <summary>Where the issuer's keys are, when that cannot be discovered.</summary>
    public string? JwksUrl { get; init; }

    /// <summary>Given to someone whom single sign-on knows and we do not. Without it, they are refused.</summary>
    public Role? DefaultRole { get; init; }

    public TimeSpan SessionLifetime { get; init; } = TimeSpan.FromDays(30);

    public string? FindProblem()
    {
        if (string.IsNullOrEmpty(Issuer) != string.IsNullOrEmpty(Audience))
            return "Single sign-on needs both Access:Issuer and Access:Audience.";

        var keySource = JwksUrl ?? Issuer;
        if (!string.IsNullOrEmpty(keySource) && !IssuerKeys.IsSecureAddress(keySource))
            return "Access:JwksUrl, or else Access:Issuer, must be an https:// address.";

        if (SessionLifetime <= TimeSpan.Zero || SessionLifetime.TotalDays > MaxSessionDays)
            return $"Access:SessionLifetime must be more than zero and at most {MaxSessionDays} days.";

        return null;
    }
}
