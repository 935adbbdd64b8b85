namespace MajorOps.RunCards.Server.Features.People;

internal sealed class UserService(
    UserStore users,
    TeamService teams,
    TokenService tokens,
    EventLog events,
    ITransaction transaction
)
{
    public async Task<User> Get(string email) =>
        await users.Find(email) ?? throw ProblemException.NotFound("user", email);

    public Task<Listing<User>> List(PageRequest page) => users.List(page);

    public async Task<User> Create(NewUser input, Caller caller)
    {
        await teams.EnsureOnRoster(input.Teams ?? []);
        var existing = await users.Find(input.Email);
        if (existing is not null)
            throw ProblemException.Conflict($"{input.Email} is already a user.");

        var user = new User
        {
            Email = input.Email.ToLowerInvariant(),
            Role = input.Role,
            DisplayName = input.DisplayName,
            Teams = input.Teams ?? [],
            IsActive = input.IsActive ?? true,
            CreatedAt = transaction.Now,
        };
        return await Save(user, caller.Email);
    }

    public async Task<User> Change(string email, Body<UserChange> body, Caller caller)
    {
        var user = await Get(email);
        var change = body.Read();
        await teams.EnsureOnRoster(change.Teams ?? []);

        var changed = user with
        {
            Role = change.Role ?? user.Role,
            DisplayName = body.SentOr("displayName", change.DisplayName, user.DisplayName),
            Teams = body.SentOr("teams", change.Teams ?? [], user.Teams),
            IsActive = change.IsActive ?? user.IsActive,
        };
        return await Save(changed, caller.Email);
    }

    public async Task Deactivate(string email, Caller caller)
    {
        var user = await Get(email);
        await Save(user with { IsActive = false }, caller.Email);
    }

    /// <summary>A user who is not active loses every token. Returns the user as stored.</summary>
    public async Task<User> Save(User user, string? actor)
    {
        await users.Save(user);
        if (!user.IsActive)
            await tokens.RevokeAllOf(user.Email, actor);

        await events.Record("user.saved", user.Email, actor);
        return await Get(user.Email);
    }
}
