using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Access;

[Edits(typeof(Team))]
internal record TeamChange(
    [Reads("line")] string? Name = null,
    [Reads("line")] string? Division = null,
    [Reads("nameOrUrl", 2000)] string? OnCallRotation = null,
    AlarmLevel? DefaultAlarmLevel = null,
    [Reads("address", 254)] string? Email = null,
    [Reads("mobile")] string? Phone = null,
    [Reads("line")] string? Channel = null,
    bool? IsActive = null
);

[Needs("name")]
internal sealed record NewTeam : TeamChange;

internal static class TeamEndpoints
{
    public static void MapTeams(this RouteGroupBuilder api)
    {
        api.MapGet("/roster", (Session db, [AsParameters] Paging page) => db.ListTeams(page, activeOnly: true))
            .WithTags("Teams")
            .RequireAuthorization(Policies.ReadCards)
            .Named("listRoster", "The teams that can own a card");

        var teams = api.MapGroup("/teams").WithTags("Teams").RequireAuthorization(Policies.Administer);
        teams
            .MapGet("/", (Session db, [AsParameters] Paging page) => db.ListTeams(page, activeOnly: false))
            .Named("listTeams", "List teams, retired ones too");
        teams.MapPost("/", Create).MayConflict().Named("createTeam", "Add a team to the roster");
        teams.MapGet("/{id}", Get).Named("getTeam", "One team");
        teams.MapPatch("/{id}", Change).MayConflict().Named("changeTeam", "Change the fields that are sent");
        teams.MapPut("/{id}", Change).MayConflict().Named("putTeam", "The same as PATCH");
        teams.MapDelete("/{id}", Retire).Named("retireTeam", "Take a team off the roster; its cards stay");
    }

    private static async Task<Team> Get(Session db, string id) =>
        await db.FindTeam(id) ?? throw ProblemException.NotFound("team", id);

    private static async Task<Created<Team>> Create(Session db, Caller caller, AgencySync sync, Body<NewTeam> body)
    {
        var team = await db.SaveTeam(
            Changed(
                new()
                {
                    Id = db.NewId(),
                    Name = "",
                    CreatedAt = db.Now,
                },
                body,
                sync
            ),
            caller.Email
        );
        return TypedResults.Created($"/api/v1/teams/{team.Id}", team);
    }

    private static async Task<Team> Change(
        Session db,
        Caller caller,
        AgencySync sync,
        string id,
        Body<TeamChange> body
    ) => await db.SaveTeam(Changed(await Get(db, id), body, sync), caller.Email);

    private static Team Changed<T>(Team team, Body<T> body, AgencySync sync)
        where T : TeamChange
    {
        var change = body.Read();
        if (change.Channel is { } channel && channel != team.Channel && sync.Integrations.ChannelNamed(channel) is null)
            throw ProblemException.Invalid(
                "/channel",
                $"There is no channel {Prose.Quote(channel)} in runcards/channels/.{Suggestion.DidYouMean(channel, sync.Integrations.Channels.Select(known => known.Name))}"
            );
        return team with
        {
            Name = body.Keep("name", change.Name, team.Name),
            Division = body.Or("division", change.Division, team.Division),
            OnCallRotation = body.Or("onCallRotation", change.OnCallRotation, team.OnCallRotation),
            DefaultAlarmLevel = body.Or("defaultAlarmLevel", change.DefaultAlarmLevel, team.DefaultAlarmLevel),
            Email = body.Or("email", change.Email, team.Email),
            Phone = body.Or("phone", change.Phone, team.Phone),
            Channel = body.Or("channel", change.Channel, team.Channel),
            IsActive = change.IsActive ?? team.IsActive,
        };
    }

    private static async Task<NoContent> Retire(Session db, Caller caller, string id)
    {
        await db.SaveTeam(await Get(db, id) with { IsActive = false }, caller.Email);
        return TypedResults.NoContent();
    }
}
