using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Access;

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
}

internal static class UserStore
{
    extension(Session db)
    {
        public async Task<User?> FindUser(string email) =>
            await db.One<User>("SELECT * FROM users WHERE email = @email", new { email = email.ToLowerInvariant() })
                is { } user
                ? (await db.WithTeams([user]))[0]
                : null;

        public async Task<Listing<User>> ListUsers(Paging page) =>
            page.Cut(
                await db.WithTeams(
                    await db.All<User>(
                        "SELECT * FROM users WHERE email > @after ORDER BY email LIMIT @rows",
                        new { after = page.After(), rows = page.RowsToFetch() }
                    )
                ),
                user => user.Email
            );

        public async Task<string> NameOf(string email) =>
            await db.One<string>("SELECT display_name FROM users WHERE email = @email", new { email }) ?? email;

        public Task<bool> HasUsers() => db.One<bool>("SELECT EXISTS (SELECT 1 FROM users)");

        /// <summary>Adds or replaces a user. Their teams must be on the roster.</summary>
        public async Task<User> SaveUser(User user, string? actor)
        {
            await db.Run(
                """
                INSERT INTO users (email, display_name, role, is_active, created_at, last_seen_at) VALUES (@Email, @DisplayName, @role, @IsActive, @CreatedAt, @LastSeenAt)
                ON CONFLICT (email) DO UPDATE SET display_name = excluded.display_name, role = excluded.role, is_active = excluded.is_active
                """,
                new
                {
                    user.Email,
                    user.DisplayName,
                    role = user.Role.Stored(),
                    user.IsActive,
                    user.CreatedAt,
                    user.LastSeenAt,
                }
            );

            // A retired team keeps its members, in case it returns.
            await db.Run(
                "DELETE FROM team_members WHERE email = @Email AND team_id IN (SELECT id FROM teams WHERE is_active)",
                new { user.Email }
            );
            foreach (var key in user.Teams.Select(TeamStore.KeyOf).Distinct())
                await db.Run(
                    "INSERT INTO team_members (email, team_id) SELECT @Email, id FROM teams WHERE name_key = @key AND is_active",
                    new { user.Email, key }
                );
            if (!user.IsActive)
                await db.RevokeTokensOf(user.Email, actor);
            await db.Record("user.saved", user.Email, actor);
            return (await db.FindUser(user.Email))!;
        }

        public Task MarkSeen(string email) =>
            db.Run("UPDATE users SET last_seen_at = @Now WHERE email = @email", new { db.Now, email });

        private async Task<List<User>> WithTeams(List<User> users)
        {
            if (users.Count == 0)
                return users;
            var members = (
                await db.All<(string Email, string Team)>(
                    "SELECT m.email, t.name FROM team_members m JOIN teams t ON t.id = m.team_id WHERE t.is_active AND m.email BETWEEN @first AND @last",
                    new { first = users[0].Email, last = users[^1].Email }
                )
            ).ToLookup(member => member.Email, member => member.Team);
            return
            [
                .. users.Select(user => user with { Teams = [.. members[user.Email].Order(StringComparer.Ordinal)] }),
            ];
        }
    }
}
