using Microsoft.AspNetCore.Authorization;

namespace MajorOps.RunCards.Server.Platform.Access;

/// <summary>Which roles may use a route. What someone may do to one card or incident is for its module to say.</summary>
internal static class Policies
{
    public const string SignedIn = nameof(SignedIn);
    public const string ReadCards = nameof(ReadCards);
    public const string Command = nameof(Command);
    public const string Administer = nameof(Administer);

    /// <summary>As <see cref="ReadCards"/>, or anyone when <c>Site:Public</c> is set.</summary>
    public const string ReadSite = nameof(ReadSite);

    /// <summary>Open to all, but unlike an anonymous route it learns who is signed in.</summary>
    public const string Anyone = nameof(Anyone);

    public static IReadOnlyDictionary<string, Role[]> Roles { get; } =
        new Dictionary<string, Role[]>
        {
            [SignedIn] = Enum.GetValues<Role>(),
            [ReadCards] = [Role.Admin, Role.Mim, Role.Responder],
            [Command] = [Role.Admin, Role.Mim],
            [Administer] = [Role.Admin],
        };

    public static void Configure(AuthorizationOptions options, SiteSettings site)
    {
        foreach (var name in Roles.Keys)
            options.AddPolicy(name, Require(http => CallerMay(http, name)));
        options.AddPolicy(Anyone, Require(_ => true));
        options.AddPolicy(ReadSite, Require(http => site.Public || CallerMay(http, ReadCards)));

        // A route that names no policy is shut. What is no route gets its 404 or 405 after sign-in.
        options.FallbackPolicy = Require(http => http.FindCaller() is not null && !IsRoute(http));
    }

    private static AuthorizationPolicy Require(Func<HttpContext, bool> isAllowed) =>
        new AuthorizationPolicyBuilder().RequireAssertion(context => isAllowed((HttpContext)context.Resource!)).Build();

    private static bool CallerMay(HttpContext http, string policy) => http.FindCaller()?.May(policy) ?? false;

    private static bool IsRoute(HttpContext http) => http.GetEndpoint() is RouteEndpoint;
}
