namespace MajorOps.RunCards.Server.Features.People;

internal sealed class TeamStore(Session db)
{
    public Task<Team?> Find(string id) => db.One<Team>("SELECT * FROM teams WHERE id = @id", new { id });

    public Task<Team?> FindByName(string name) =>
        db.One<Team>("SELECT * FROM teams WHERE name_key = @key", new { key = NameKey.For(name) });

    public async Task<Listing<Team>> List(PageRequest page, bool activeOnly)
    {
        var teams = await db.All<Team>(
            """
            SELECT *
            FROM teams
            WHERE name_key > @after AND (is_active OR NOT @activeOnly) AND NOT is_placeholder
            ORDER BY name_key
            LIMIT @rows
            """,
            new
            {
                after = page.AfterKey(),
                activeOnly,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(teams, team => NameKey.For(team.Name));
    }

    public Task<List<string>> ListActiveNames() =>
        db.All<string>("SELECT name FROM teams WHERE is_active ORDER BY name_key");

    public Task<List<Team>> ListActiveWithAlarmLevel() =>
        db.All<Team>("SELECT * FROM teams WHERE is_active AND default_alarm_level IS NOT NULL ORDER BY name_key");

    /// <summary>Lets another team take its name. Its pages keep the name that they were sent to.</summary>
    public Task FreeName(string id) => db.Run("UPDATE teams SET name_key = id WHERE id = @id", new { id });

    public Task Save(Team team) =>
        db.Run(
            """
            INSERT INTO teams (
              id, name, name_key, division, on_call_rotation, default_alarm_level,
              email, phone, channel, is_active, is_placeholder, created_at)
            VALUES (
              @Id, @Name, @nameKey, @Division, @OnCallRotation, @defaultAlarmLevel,
              @Email, @Phone, @Channel, @IsActive, @IsPlaceholder, @CreatedAt)
            ON CONFLICT (id) DO UPDATE SET
              name = excluded.name,
              name_key = excluded.name_key,
              division = excluded.division,
              on_call_rotation = excluded.on_call_rotation,
              default_alarm_level = excluded.default_alarm_level,
              email = excluded.email,
              phone = excluded.phone,
              channel = excluded.channel,
              is_active = excluded.is_active,
              is_placeholder = excluded.is_placeholder
            """,
            new
            {
                team.Id,
                team.Name,
                nameKey = NameKey.For(team.Name),
                team.Division,
                team.OnCallRotation,
                defaultAlarmLevel = team.DefaultAlarmLevel?.ToLowerName(),
                team.Email,
                team.Phone,
                team.Channel,
                team.IsActive,
                team.IsPlaceholder,
                team.CreatedAt,
            }
        );
}
