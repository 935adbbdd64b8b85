using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Hosting;
using Microsoft.AspNetCore.Authorization;

namespace MajorOps.RunCards.Server.Access;

[JsonConverter(typeof(CamelCaseEnum<Role>))]
internal enum Role
{
    Admin,
    Mim,
    Responder,
    Stakeholder,
    Executive,
}

/// <summary>Which roles may use a route. What a responder may do to one card is for <c>CardEditor</c> to say.</summary>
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

    public static IServiceCollection AddAccess(this IServiceCollection services)
    {
        services
            .AddService<KnownCallers>()
            .AddSingleton<SingleSignOn>()
            .AddTransient<Authenticator>()
            .AddAuthenticationCore(options =>
            {
                options.AddScheme<Authenticator>(Authenticator.Scheme, null);
                options.DefaultScheme = Authenticator.Scheme;
            });
        services
            .AddAuthorization()
            .AddOptions<AuthorizationOptions>()
            .Configure<ServerSettings>(
                (options, settings) =>
                {
                    foreach (var name in Roles.Keys)
                        options.AddPolicy(name, policy =>
                            policy.RequireAssertion(context => CallerOf(context)?.May(name) ?? false)
                        );
                    options.AddPolicy(Anyone, policy => policy.RequireAssertion(_ => true));
                    options.AddPolicy(ReadSite, policy =>
                        policy.RequireAssertion(context =>
                            settings.Site.Public || (CallerOf(context)?.May(ReadCards) ?? false)
                        )
                    );

                    // A route that names no policy is shut. What is no route gets its 404 or 405 after sign-in.
                    options.FallbackPolicy = new AuthorizationPolicyBuilder()
                        .RequireAssertion(context =>
                            CallerOf(context) is not null
                            && ((HttpContext)context.Resource!).GetEndpoint() is not RouteEndpoint
                        )
                        .Build();
                }
            );
        return services;
    }

    private static Caller? CallerOf(AuthorizationHandlerContext context) =>
        ((HttpContext)context.Resource!).Features.Get<Caller>();
}
