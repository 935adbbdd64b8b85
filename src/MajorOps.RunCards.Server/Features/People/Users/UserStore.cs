namespace MajorOps.RunCards.Server.Features.People;

internal sealed class UserStore(Session db)
{
    public async Task<User?> Find(string email)
    {
        var found = await db.All<User>(
            "SELECT * FROM users WHERE email = @email",
            new { email = email.ToLowerInvariant() }
        );
        var withTeams = await AddTeams(found);
        return withTeams.SingleOrDefault();
    }

    public async Task<Listing<User>> List(PageRequest page)
    {
        var users = await db.All<User>(
            "SELECT * FROM users WHERE email > @after ORDER BY email LIMIT @rows",
            new { after = page.AfterKey(), rows = page.RowsToFetch() }
        );
        var withTeams = await AddTeams(users);
        return page.ToListing(withTeams, user => user.Email);
    }

    public Task<List<User>> ListActiveWithoutTeams() => db.All<User>("SELECT * FROM users WHERE is_active");

    /// <summary>The email, for someone who has no name here.</summary>
    public async Task<string> DisplayNameOf(string email)
    {
        var name = await db.One<string>("SELECT display_name FROM users WHERE email = @email", new { email });
        return name ?? email;
    }

    public Task<bool> Any() => db.One<bool>("SELECT EXISTS (SELECT 1 FROM users)");

    /// <summary>Adds or replaces a user. Their teams must be on the roster.</summary>
    public async Task Save(User user)
    {
        await db.Run(
            """
            INSERT INTO users (email, display_name, role, is_active, created_at, last_seen_at)
            VALUES (@Email, @DisplayName, @role, @IsActive, @CreatedAt, @LastSeenAt)
            ON CONFLICT (email) DO UPDATE
            SET display_name = excluded.display_name, role = excluded.role, is_active = excluded.is_active
            """,
            new
            {
                user.Email,
                user.DisplayName,
                role = user.Role.ToLowerName(),
                user.IsActive,
                user.CreatedAt,
                user.LastSeenAt,
            }
        );
        await SaveMemberships(user);
    }

    public Task MarkSeen(string email) =>
        db.Run("UPDATE users SET last_seen_at = @Now WHERE email = @email", new { db.Now, email });

    private async Task SaveMemberships(User user)
    {
        // A retired team keeps its members, in case it returns.
        await db.Run(
            "DELETE FROM team_members WHERE email = @Email AND team_id IN (SELECT id FROM teams WHERE is_active)",
            new { user.Email }
        );

        foreach (var key in user.Teams.Select(NameKey.For).Distinct())
        {
            await db.Run(
                """
                INSERT INTO team_members (email, team_id)
                SELECT @Email, id FROM teams WHERE name_key = @key AND is_active
                """,
                new { user.Email, key }
            );
        }
    }

    private async Task<List<User>> AddTeams(List<User> usersByEmail)
    {
        if (usersByEmail.Count == 0)
            return usersByEmail;

        var memberships = await db.All<Membership>(
            """
            SELECT m.email, t.name AS team
            FROM team_members m
            JOIN teams t ON t.id = m.team_id
            WHERE t.is_active AND m.email BETWEEN @first AND @last
            """,
            new { first = usersByEmail[0].Email, last = usersByEmail[^1].Email }
        );
        var teams = memberships.ToLookup(member => member.Email, member => member.Team);
        return usersByEmail.ConvertAll(user =>
            user with
            {
                Teams = [.. teams[user.Email].Order(StringComparer.Ordinal)],
            }
        );
    }

    private sealed record Membership
    {
        public required string Email { get; init; }
        public required string Team { get; init; }
    }
}
