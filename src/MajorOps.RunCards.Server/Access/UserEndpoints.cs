using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Access;

[Edits(typeof(User))]
internal sealed record NewUser(
    [Reads("address", 254)] string Email,
    Role Role,
    [Reads("line")] string? DisplayName = null,
    [Reads("line")] IReadOnlyList<string>? Teams = null,
    bool? IsActive = null
);

[Edits(typeof(User))]
internal sealed record UserChange(
    Role? Role = null,
    [Reads("line")] string? DisplayName = null,
    [Reads("line")] IReadOnlyList<string>? Teams = null,
    bool? IsActive = null
);

internal static class UserEndpoints
{
    public static void MapUsers(this RouteGroupBuilder api)
    {
        api.MapGet("/me", (Caller caller) => TypedResults.Ok(caller.User))
            .WithTags("Users")
            .RequireAuthorization(Policies.SignedIn)
            .Named("getMe", "Who the caller is");

        var users = api.MapGroup("/users").WithTags("Users").RequireAuthorization(Policies.Administer);
        users
            .MapGet("/", (Session db, [AsParameters] Paging page) => db.ListUsers(page))
            .Named("listUsers", "List users");
        users.MapPost("/", Create).MayConflict().Named("createUser", "Add a user");
        users.MapGet("/{id}", Get).Named("getUser", "One user, by email");
        users.MapPatch("/{id}", Change).Named("changeUser", "Change the fields that are sent");
        users.MapPut("/{id}", Change).Named("putUser", "The same as PATCH");
        users.MapDelete("/{id}", Deactivate).Named("deactivateUser", "Shut a user out and revoke their tokens");
    }

    private static async Task<User> Get(Session db, string id) =>
        await db.FindUser(id) ?? throw ProblemException.NotFound("user", id);

    private static async Task<Created<User>> Create(Session db, Caller caller, Body<NewUser> body)
    {
        var input = body.Read();
        await db.CheckRoster(input.Teams ?? []);
        if (await db.FindUser(input.Email) is not null)
            throw ProblemException.Conflict($"{input.Email} is already a user.");
        var user = await db.SaveUser(
            new User
            {
                Email = input.Email.ToLowerInvariant(),
                Role = input.Role,
                DisplayName = input.DisplayName,
                Teams = input.Teams ?? [],
                IsActive = input.IsActive ?? true,
                CreatedAt = db.Now,
            },
            caller.Email
        );
        return TypedResults.Created($"/api/v1/users/{Uri.EscapeDataString(user.Id)}", user);
    }

    private static async Task<User> Change(Session db, Caller caller, string id, Body<UserChange> body)
    {
        var (user, change) = (await Get(db, id), body.Read());
        await db.CheckRoster(change.Teams ?? []);
        return await db.SaveUser(
            user with
            {
                Role = change.Role ?? user.Role,
                DisplayName = body.Or("displayName", change.DisplayName, user.DisplayName),
                Teams = body.Has("teams") ? change.Teams ?? [] : user.Teams,
                IsActive = change.IsActive ?? user.IsActive,
            },
            caller.Email
        );
    }

    private static async Task<NoContent> Deactivate(Session db, Caller caller, string id)
    {
        await db.SaveUser(await Get(db, id) with { IsActive = false }, caller.Email);
        return TypedResults.NoContent();
    }

    private static async Task CheckRoster(this Session db, IReadOnlyList<string> teams)
    {
        var errors = new List<FieldError>();
        foreach (var (index, name) in teams.Index())
        {
            if (await db.FindTeamNamed(name) is not { IsActive: true })
                errors.Add(new($"/teams/{index}", await db.NotOnRoster(name)));
        }
        if (errors.Count > 0)
            throw ProblemException.Invalid(errors);
    }
}
