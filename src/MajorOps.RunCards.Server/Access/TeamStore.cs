using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Access;

internal sealed record Team
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public string? Division { get; init; }

    public string? OnCallRotation { get; init; }

    public AlarmLevel? DefaultAlarmLevel { get; init; }

    /// <summary>This and the next two are where its pages go.</summary>
    public string? Email { get; init; }

    public string? Phone { get; init; }

    public string? Channel { get; init; }

    public bool IsActive { get; init; } = true;

    public required DateTimeOffset CreatedAt { get; init; }
}

internal static class TeamStore
{
    /// <summary>Names that differ only in case, accents or spacing are one name.</summary>
    public static string KeyOf(string name) => Words.Fold(Words.OneLine(name));

    extension(Session db)
    {
        public Task<Team?> FindTeam(string id) => db.One<Team>("SELECT * FROM teams WHERE id = @id", new { id });

        public Task<Team?> FindTeamNamed(string name) =>
            db.One<Team>("SELECT * FROM teams WHERE name_key = @key", new { key = KeyOf(name) });

        public async Task<Listing<Team>> ListTeams(Paging page, bool activeOnly) =>
            page.Cut(
                await db.All<Team>(
                    "SELECT * FROM teams WHERE name_key > @after AND (is_active OR NOT @activeOnly) ORDER BY name_key LIMIT @rows",
                    new
                    {
                        after = page.After(),
                        activeOnly,
                        rows = page.RowsToFetch(),
                    }
                ),
                team => KeyOf(team.Name)
            );

        public Task<List<string>> RosterNames() =>
            db.All<string>("SELECT name FROM teams WHERE is_active ORDER BY name_key");

        public async Task<string> NotOnRoster(string name) =>
            $"{Prose.Quote(name)} is not a team on the roster.{(Suggestion.DidYouMean(name, await db.RosterNames()) is { Length: > 0 } near ? near : " An admin can add it, at /api/v1/teams or with 'runcards token create --team'.")}";

        public async Task<Team> SaveTeam(Team team, string? actor)
        {
            if (await db.FindTeamNamed(team.Name) is { } namesake && namesake.Id != team.Id)
                throw ProblemException.Conflict(
                    $"There is already a team named {Prose.Quote(namesake.Name)}{(namesake.IsActive ? "" : ", which is retired")}."
                );
            await db.Run(
                """
                INSERT INTO teams (id, name, name_key, division, on_call_rotation, default_alarm_level, email, phone, channel, is_active, created_at)
                VALUES (@Id, @Name, @key, @Division, @OnCallRotation, @level, @Email, @Phone, @Channel, @IsActive, @CreatedAt)
                ON CONFLICT (id) DO UPDATE SET name = excluded.name, name_key = excluded.name_key, division = excluded.division,
                  on_call_rotation = excluded.on_call_rotation, default_alarm_level = excluded.default_alarm_level, is_active = excluded.is_active,
                  email = excluded.email, phone = excluded.phone, channel = excluded.channel
                """,
                new
                {
                    team.Id,
                    team.Name,
                    key = KeyOf(team.Name),
                    team.Division,
                    team.OnCallRotation,
                    level = team.DefaultAlarmLevel?.Stored(),
                    team.Email,
                    team.Phone,
                    team.Channel,
                    team.IsActive,
                    team.CreatedAt,
                }
            );
            await db.Record("team.saved", team.Id, actor);
            return team;
        }
    }
}
