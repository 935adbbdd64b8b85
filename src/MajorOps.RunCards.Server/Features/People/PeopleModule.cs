namespace MajorOps.RunCards.Server.Features.People;

/// <summary>Users, teams, tokens and signing in.</summary>
internal static class PeopleModule
{
    public static void AddPeople(this IServiceCollection services)
    {
        services.AddSettings<AccessSettings>();

        services.AddScoped<UserStore>();
        services.AddScoped<UserService>();
        services.AddScoped<Enrolment>();
        services.AddScoped<TeamStore>();
        services.AddScoped<TeamService>();
        services.AddScoped<TokenStore>();
        services.AddScoped<TokenService>();

        services.AddScoped<SignInService>();
        services.AddScoped<ICallerRefresher, SignInService>();
        services.AddScoped<KnownCallersLoader>();
        services.AddSharedHostedService<KnownCallers>();
        services.AddSingleton<CallerFinder>();
        services.AddSingleton<IssuerKeys>();
        services.AddSingleton<SingleSignOn>();
        services.AddSingleton<BrowserSignIn>();
        services.AddTransient<AuthenticationHandler>();
        services.AddAuthenticationCore(options =>
        {
            options.AddScheme<AuthenticationHandler>(AuthenticationHandler.Scheme, displayName: null);
            options.DefaultScheme = AuthenticationHandler.Scheme;
        });
    }

    public static void MapPeople(this ServerRoutes routes)
    {
        UserEndpoints.Map(routes.Api);
        TeamEndpoints.Map(routes.Api);
        TokenEndpoints.Map(routes.Api);
        TokenConsole.Map(routes.Pages);
        SignInConsole.Map(routes.Pages);
    }
}
