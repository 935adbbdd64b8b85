using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Server;

internal sealed record AccessSettings
{
    /// <summary>The <c>iss</c> of single sign-on tokens. Without it, single sign-on is off.</summary>
    public string? Issuer { get; init; }

    public string? Audience { get; init; }

    /// <summary>Where the issuer's keys are, when that cannot be discovered.</summary>
    public string? JwksUrl { get; init; }

    public Role? DefaultRole { get; init; }

    public TimeSpan SessionLifetime { get; init; } = TimeSpan.FromDays(30);
}

internal sealed record SiteSettings
{
    public bool Public { get; init; }
}

internal sealed record CardsSettings
{
    public TimeSpan PullInterval { get; init; }
}

internal sealed record RateLimitSettings
{
    public int PerMinute { get; init; } = 6000;
}

internal sealed record PostureSettings
{
    public TimeSpan ObjectionWindow { get; init; } = TimeSpan.FromMinutes(2);
}

internal sealed record BatchSettings
{
    public TimeSpan Interval { get; init; } = TimeSpan.FromHours(1);
}

internal sealed record PagingSettings
{
    /// <summary>The wait before each escalation, with commas. The last one repeats, and zero ends them.</summary>
    public string EscalateAfter { get; init; } = "00:05:00";

    /// <summary>Null for a part that is not a duration.</summary>
    public IEnumerable<TimeSpan?> Delays() =>
        EscalateAfter
            .Split(',')
            .Select(text =>
                text.Contains(':')
                && TimeSpan.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out var delay)
                && delay.TotalDays is >= 0 and <= 7
                    ? delay
                    : (TimeSpan?)null
            );

    public TimeSpan DelayAfter(int escalations) => Delays().Take(escalations + 1).Last()!.Value;
}

internal sealed record StatusPageSettings
{
    public bool Enabled { get; init; }
}

internal sealed record ProxySettings
{
    /// <summary>The path that the server lives under. By default, that of <c>serverUrl</c>.</summary>
    public string? PathBase { get; init; }

    /// <summary>Addresses and ranges, with commas, whose <c>X-Forwarded-</c> headers are believed. Loopback always is.</summary>
    public string Trusted { get; init; } = "";

    /// <summary>Null for a part that is neither.</summary>
    public IEnumerable<System.Net.IPNetwork?> Ranges() =>
        Trusted
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(text =>
                System.Net.IPNetwork.TryParse(
                    text.Contains('/') ? text : $"{text}/{(text.Contains(':') ? 128 : 32)}",
                    out var range
                )
                    ? range
                    : (System.Net.IPNetwork?)null
            );
}

/// <summary>The server's settings. A wrong one stops the start: it is never passed over.</summary>
internal sealed record ServerSettings(
    AccessSettings Access,
    SiteSettings Site,
    CardsSettings Cards,
    RateLimitSettings RateLimit,
    PostureSettings Posture,
    BatchSettings Batch,
    PagingSettings Paging,
    StatusPageSettings StatusPage,
    ProxySettings Proxy
)
{
    public static ServerSettings From(IConfiguration configuration)
    {
        // Other RUNCARDS_ variables are here too, so only a near miss is refused.
        string[] sections =
        [
            .. typeof(ServerSettings).GetProperties().Select(section => section.Name),
            "Checks",
            "Logging",
            "Kestrel",
        ];
        foreach (
            var given in configuration
                .GetChildren()
                .Where(given =>
                    given.GetChildren().Any() && !sections.Contains(given.Key, StringComparer.OrdinalIgnoreCase)
                )
        )
        {
            if (Suggestion.DidYouMean(given.Key, sections) is { Length: > 0 } advice)
                throw new UsageException($"There is no section of settings named {given.Key}.{advice}");
        }

        var settings = new ServerSettings(
            Section<AccessSettings>(configuration, "Access"),
            Section<SiteSettings>(configuration, "Site"),
            Section<CardsSettings>(configuration, "Cards"),
            Section<RateLimitSettings>(configuration, "RateLimit"),
            Section<PostureSettings>(configuration, "Posture"),
            Section<BatchSettings>(configuration, "Batch"),
            Section<PagingSettings>(configuration, "Paging"),
            Section<StatusPageSettings>(configuration, "StatusPage"),
            Section<ProxySettings>(configuration, "Proxy")
        );
        var access = settings.Access;
        var problem =
            string.IsNullOrEmpty(access.Issuer) != string.IsNullOrEmpty(access.Audience)
                ? "Single sign-on needs both Access:Issuer and Access:Audience."
            : (access.JwksUrl ?? access.Issuer) is { Length: > 0 } keys && !SingleSignOn.IsTrusted(keys)
                ? "Access:JwksUrl, or else Access:Issuer, must be an https:// address."
            : access.SessionLifetime <= TimeSpan.Zero || access.SessionLifetime.TotalDays > 400
                ? "Access:SessionLifetime must be more than zero and at most 400 days."
            : settings.Posture.ObjectionWindow.TotalDays > 1 ? "Posture:ObjectionWindow must be at most a day."
            : settings.Paging.Delays().Contains(null)
                ? "Paging:EscalateAfter must be durations of up to a week, such as 00:05:00,00:10:00."
            : settings.Proxy.PathBase is not (null or "" or "/" or ['/', not '/', ..])
                ? "Proxy:PathBase must be a path such as /runcards."
            : settings.Proxy.Ranges().Contains(null)
                ? "Proxy:Trusted must be addresses or ranges with commas, such as 10.0.0.5,10.1.0.0/16."
            : settings.RateLimit.PerMinute < 0 ? "RateLimit:PerMinute cannot be negative. 0 turns the limit off."
            : null;
        return problem is null ? settings : throw new UsageException(problem);
    }

    public static void RefuseUnknown(IConfigurationSection section, Type type)
    {
        var properties = type.GetProperties();
        foreach (var setting in section.GetChildren())
        {
            if (
                properties.FirstOrDefault(property =>
                    property.Name.Equals(setting.Key, StringComparison.OrdinalIgnoreCase)
                )
                is not { } known
            )
                throw new UsageException(
                    $"There is no setting {setting.Path}.{Suggestion.DidYouMean(setting.Key, properties.Select(property => property.Name))}"
                );

            // .NET reads a bare number as days, and 24:00:00 as 24 of them.
            if (
                known.PropertyType == typeof(TimeSpan)
                && (
                    setting.Value?.Trim() is not [not '-', ..] text
                    || !text.Contains(':')
                    || (int.TryParse(text.Split(':')[0], out var hours) && hours > 23)
                )
            )
                throw new UsageException(
                    $"{setting.Path} must be a duration, such as 00:05:00 for five minutes, or 1.00:00:00 for a day."
                );
            if (
                (Nullable.GetUnderlyingType(known.PropertyType) ?? known.PropertyType) is { IsEnum: true } choices
                && setting.Value is { Length: > 0 } choice
                && !Enum.GetNames(choices).Contains(choice, StringComparer.OrdinalIgnoreCase)
            )
                throw new UsageException(
                    $"{setting.Path} must be {Prose.List(Enum.GetNames(choices).Select(name => name.ToLowerInvariant()), "or")}."
                );
        }
    }

    private static T Section<T>(IConfiguration configuration, string name)
        where T : new()
    {
        var section = configuration.GetSection(name);
        RefuseUnknown(section, typeof(T));
        try
        {
            return section.Get<T>() ?? new T();
        }
        catch (InvalidOperationException e)
        {
            throw new UsageException($"A setting has a wrong value. {e.Message}");
        }
    }
}
