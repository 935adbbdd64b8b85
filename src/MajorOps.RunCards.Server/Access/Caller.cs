namespace MajorOps.RunCards.Server.Access;

/// <summary>Who is asking, as the database had it at the start of this request.</summary>
/// <param name="User">The user.</param>
/// <param name="Token">What they signed in with; null for single sign-on.</param>
internal sealed record Caller(User User, Token? Token)
{
    public string Email => User.Email;

    /// <summary>What the incident record calls them.</summary>
    public string Name => User.DisplayName ?? User.Email;

    public bool IsSource { get; private init; }

    /// <summary>A source of alerts, which runs its incidents as a MIM would.</summary>
    public static Caller OfSource(string name) =>
        new(
            new()
            {
                Email = $"source:{name}",
                DisplayName = name,
                Role = Role.Mim,
                CreatedAt = default,
            },
            null
        )
        {
            IsSource = true,
        };

    public static ValueTask<Caller?> BindAsync(HttpContext http) => ValueTask.FromResult(http.Features.Get<Caller>());

    public bool May(string policy) => Policies.Roles[policy].Contains(User.Role);

    public bool IsIn(string? team) =>
        team is not null && User.Teams.Any(mine => TeamStore.KeyOf(mine) == TeamStore.KeyOf(team));
}
