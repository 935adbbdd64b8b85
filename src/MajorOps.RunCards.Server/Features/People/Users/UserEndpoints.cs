namespace MajorOps.RunCards.Server.Features.People;

internal static class UserEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/me", GetMe)
            .WithTags("Users")
            .RequireAuthorization(Policies.SignedIn)
            .Named("getMe", "Who the caller is");

        var users = api.MapGroup("/users").WithTags("Users").RequireAuthorization(Policies.Administer);
        users.MapGet("/", List).Named("listUsers", "List users");
        users.MapPost("/", Create).MayConflict().Named("createUser", "Add a user");
        users.MapGet("/{id}", Get).Named("getUser", "One user, by email");
        users.MapPatch("/{id}", Change).Named("changeUser", "Change the fields that are sent");
        users.MapPut("/{id}", Change).Named("putUser", "The same as PATCH");
        users.MapDelete("/{id}", Deactivate).Named("deactivateUser", "Shut a user out and revoke their tokens");
    }

    private static Task<User> GetMe(UserService users, Caller caller) => users.Get(caller.Email);

    private static Task<Listing<User>> List(UserService users, [AsParameters] PageRequest page) => users.List(page);

    private static Task<User> Get(UserService users, string id) => users.Get(id);

    private static async Task<Created<User>> Create(UserService users, Caller caller, Body<NewUser> body)
    {
        var user = await users.Create(body.Read(), caller);
        return TypedResults.Created($"/api/v1/users/{Uri.EscapeDataString(user.Id)}", user);
    }

    private static Task<User> Change(UserService users, Caller caller, string id, Body<UserChange> body) =>
        users.Change(id, body, caller);

    private static async Task<NoContent> Deactivate(UserService users, Caller caller, string id)
    {
        await users.Deactivate(id, caller);
        return TypedResults.NoContent();
    }
}
