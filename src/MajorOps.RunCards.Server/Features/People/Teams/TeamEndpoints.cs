namespace MajorOps.RunCards.Server.Features.People;

internal static class TeamEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/roster", ListRoster)
            .WithTags("Teams")
            .RequireAuthorization(Policies.ReadCards)
            .Named("listRoster", "The teams that can own a card");

        var teams = api.MapGroup("/teams").WithTags("Teams").RequireAuthorization(Policies.Administer);
        teams.MapGet("/", List).Named("listTeams", "List teams, retired ones too");
        teams.MapPost("/", Create).MayConflict().Named("createTeam", "Add a team to the roster");
        teams.MapGet("/{id}", Get).Named("getTeam", "One team");
        teams.MapPatch("/{id}", Change).MayConflict().Named("changeTeam", "Change the fields that are sent");
        teams.MapPut("/{id}", Change).MayConflict().Named("putTeam", "The same as PATCH");
        teams.MapDelete("/{id}", Retire).Named("retireTeam", "Take a team off the roster; its cards stay");
    }

    private static Task<Listing<Team>> ListRoster(TeamService teams, [AsParameters] PageRequest page) =>
        teams.List(page, activeOnly: true);

    private static Task<Listing<Team>> List(TeamService teams, [AsParameters] PageRequest page) =>
        teams.List(page, activeOnly: false);

    private static Task<Team> Get(TeamService teams, string id) => teams.Get(id);

    private static async Task<Created<Team>> Create(TeamService teams, Caller caller, Body<NewTeam> body)
    {
        var team = await teams.Create(body, caller);
        return TypedResults.Created($"/api/v1/teams/{team.Id}", team);
    }

    private static Task<Team> Change(TeamService teams, Caller caller, string id, Body<TeamChange> body) =>
        teams.Change(id, body, caller);

    private static async Task<NoContent> Retire(TeamService teams, Caller caller, string id)
    {
        await teams.Retire(id, caller);
        return TypedResults.NoContent();
    }
}
