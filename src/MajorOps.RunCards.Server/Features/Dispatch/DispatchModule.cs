namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>The cards that an incident's alerts point to.</summary>
internal static class DispatchModule
{
    public static IServiceCollection AddDispatch(this IServiceCollection services)
    {
        services.AddScoped<DispatchService>();
        return services;
    }

    public static void MapDispatch(this ServerRoutes routes) => DispatchEndpoints.Map(routes.Api);
}
