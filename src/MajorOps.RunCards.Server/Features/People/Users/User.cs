namespace MajorOps.RunCards.Server.Features.People;

internal sealed record User
{
    /// <summary>The email, which is what single sign-on gives.</summary>
    public string Id => Email;
    public required string Email { get; init; }
    public string? DisplayName { get; init; }
    public required Role Role { get; init; }

    /// <summary>The names of their active teams.</summary>
    public IReadOnlyList<string> Teams { get; init; } = [];
    public bool IsActive { get; init; } = true;
    public required DateTimeOffset CreatedAt { get; init; }
    public DateTimeOffset? LastSeenAt { get; init; }

    /// <summary>The token is null for single sign-on.</summary>
    public Caller ToCaller(Token? token = null) =>
        new()
        {
            Email = Email,
            Name = DisplayName ?? Email,
            Role = Role,
            Teams = Teams,
            Token = token is null ? null : new CallerToken(token.Id, token.ExpiresAt),
        };
}

[Edits(typeof(User))]
internal sealed record NewUser(
    [Reads("address", 254)] string Email,
    Role Role,
    [Reads("line")] string? DisplayName = null,
    [Reads("line")] IReadOnlyList<string>? Teams = null,
    bool? IsActive = null
);

[Edits(typeof(User))]
internal sealed record UserChange(
    Role? Role = null,
    [Reads("line")] string? DisplayName = null,
    [Reads("line")] IReadOnlyList<string>? Teams = null,
    bool? IsActive = null
);
