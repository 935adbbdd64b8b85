using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Access;

/// <summary>Adds people from the command line, where holding the database is the authority.</summary>
internal static class Enrolment
{
    /// <summary>Creates the user and teams where missing. An existing user gets the role, and keeps their other teams.</summary>
    public static async Task<User> Enrol(this Session db, string email, Role role, IReadOnlyList<string> teams)
    {
        foreach (var name in teams)
        {
            if (await db.FindTeamNamed(name) is var team and not { IsActive: true })
                await db.SaveTeam(
                    (
                        team
                        ?? new Team
                        {
                            Id = db.NewId(),
                            Name = name,
                            CreatedAt = db.Now,
                        }
                    ) with
                    {
                        IsActive = true,
                    },
                    null
                );
        }
        var user = await db.FindUser(email)
            ?? new User
            {
                Email = email.ToLowerInvariant(),
                Role = role,
                CreatedAt = db.Now,
            };
        return await db.SaveUser(user with { Role = role, IsActive = true, Teams = [.. user.Teams, .. teams] }, null);
    }
}
