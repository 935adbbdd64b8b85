namespace MajorOps.RunCards.Server.Platform.Access;

/// <summary>The token or session that a caller signed in with.</summary>
internal sealed record CallerToken(string Id, DateTimeOffset? ExpiresAt);

/// <summary>Who is asking, as the database had it at the start of this request.</summary>
internal sealed record Caller
{
    public required string Email { get; init; }

    /// <summary>What the incident record calls them.</summary>
    public required string Name { get; init; }

    public required Role Role { get; init; }

    /// <summary>The names of their active teams.</summary>
    public IReadOnlyList<string> Teams { get; init; } = [];

    /// <summary>Null for single sign-on.</summary>
    public CallerToken? Token { get; init; }

    public bool IsSource { get; private init; }

    /// <summary>A source of alerts, which runs its incidents as a MIM would.</summary>
    public static Caller ForSource(string name) =>
        new()
        {
            Email = $"source:{name}",
            Name = name,
            Role = Role.Mim,
            IsSource = true,
        };

    /// <summary>Lets an endpoint take the caller as a parameter.</summary>
    public static ValueTask<Caller?> BindAsync(HttpContext http) => ValueTask.FromResult(http.FindCaller());

    public bool May(string policy) => Policies.Roles[policy].Contains(Role);

    public bool IsIn(string? team) => team is not null && Teams.Any(own => NameKey.AreSame(own, team));
}

internal static class CallerExtensions
{
    /// <summary>Null when nobody is signed in, and on an anonymous route.</summary>
    public static Caller? FindCaller(this HttpContext http) => http.Features.Get<Caller>();
}
