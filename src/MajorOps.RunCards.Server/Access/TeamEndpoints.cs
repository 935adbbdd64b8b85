using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Access;

[Edits(typeof(Team))]
internal sealed record NewTeam([Reads("line")] string Name, [Reads("line")] string? Division = null, [Reads("nameOrUrl", 2000)] string? OnCallRotation = null, AlarmLevel? DefaultAlarmLevel = null, bool? IsActive = null);

[Edits(typeof(Team))]
internal sealed record TeamChange([Reads("line")] string? Name = null, [Reads("line")] string? Division = null, [Reads("nameOrUrl", 2000)] string? OnCallRotation = null, AlarmLevel? DefaultAlarmLevel = null, bool? IsActive = null);

internal static class TeamEndpoints
{
    public static void MapTeams(this RouteGroupBuilder api)
    {
        api.MapGet("/roster", (Session db, [AsParameters] Paging page) => db.ListTeams(page, activeOnly: true))
            .WithTags("Teams").RequireAuthorization(Policies.ReadCards).Named("listRoster", "The teams that can own a card");

        var teams = api.MapGroup("/teams").WithTags("Teams").RequireAuthorization(Policies.Administer);
        teams.MapGet("/", (Session db, [AsParameters] Paging page) => db.ListTeams(page, activeOnly: false)).Named("listTeams", "List teams, retired ones too");
        teams.MapPost("/", Create).MayConflict().Named("createTeam", "Add a team to the roster");
        teams.MapGet("/{id}", Get).Named("getTeam", "One team");
        teams.MapPatch("/{id}", Change).MayConflict().Named("changeTeam", "Change the fields that are sent");
        teams.MapPut("/{id}", Change).MayConflict().Named("putTeam", "The same as PATCH");
        teams.MapDelete("/{id}", Retire).Named("retireTeam", "Take a team off the roster; its cards stay");
    }

    private static async Task<Team> Get(Session db, string id) => await db.FindTeam(id) ?? throw ProblemException.NotFound("team", id);

    private static async Task<Created<Team>> Create(Session db, Caller caller, Body<NewTeam> body)
    {
        var (name, division, rotation, level, isActive) = body.Read();
        var team = new Team { Id = db.NewId(), Name = name, Division = division, OnCallRotation = rotation, DefaultAlarmLevel = level, IsActive = isActive ?? true, CreatedAt = db.Now };
        return TypedResults.Created($"/api/v1/teams/{team.Id}", await db.SaveTeam(team, caller.Email));
    }

    private static async Task<Team> Change(Session db, Caller caller, string id, Body<TeamChange> body)
    {
        var (team, change) = (await Get(db, id), body.Read());
        return await db.SaveTeam(
            team with
            {
                Name = body.Has("name") ? change.Name ?? throw ProblemException.Invalid("/name", "A team needs a name.") : team.Name,
                Division = body.Or("division", change.Division, team.Division),
                OnCallRotation = body.Or("onCallRotation", change.OnCallRotation, team.OnCallRotation),
                DefaultAlarmLevel = body.Or("defaultAlarmLevel", change.DefaultAlarmLevel, team.DefaultAlarmLevel),
                IsActive = change.IsActive ?? team.IsActive,
            },
            caller.Email);
    }

    private static async Task<NoContent> Retire(Session db, Caller caller, string id)
    {
        await db.SaveTeam(await Get(db, id) with { IsActive = false }, caller.Email);
        return TypedResults.NoContent();
    }
}
