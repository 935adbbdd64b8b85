namespace MajorOps.RunCards.Server.Features.People;

/// <summary>The secret of a new token, and the role that its user had before, if they existed.</summary>
internal sealed record Enrolled(string Secret, Role? EarlierRole);

/// <summary>Adds people from the command line, where holding the database is the authority.</summary>
internal sealed class Enrolment(
    UserStore userStore,
    UserService users,
    TeamService teams,
    TokenService tokens,
    ITransaction transaction
)
{
    /// <summary>
    /// Creates the user and teams where missing. An existing user gets the role, and keeps their other teams.
    /// </summary>
    public async Task<User> Enrol(string email, Role role, IReadOnlyList<string> teamNames)
    {
        foreach (var name in teamNames)
            await teams.PutOnRoster(name);

        var existing = await userStore.Find(email);
        var user = new User
        {
            Email = email.ToLowerInvariant(),
            DisplayName = existing?.DisplayName,
            Role = role,
            Teams = [.. existing?.Teams ?? [], .. teamNames],
            CreatedAt = existing?.CreatedAt ?? transaction.Now,
        };
        return await users.Save(user, actor: null);
    }

    public async Task<Enrolled> EnrolWithToken(string email, Role role, IReadOnlyList<string> teamNames, NewToken token)
    {
        var earlier = await userStore.Find(email);
        var user = await Enrol(email, role, teamNames);
        var issued = await tokens.Issue(user.Email, TokenKind.Api, token);
        return new Enrolled(issued.Secret!, earlier?.Role);
    }
}
