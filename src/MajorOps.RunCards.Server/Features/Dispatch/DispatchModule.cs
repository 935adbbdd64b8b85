using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>The cards that an incident's alerts point to, the teams that are due, and paging them by itself.</summary>
internal static class DispatchModule
{
    public static IServiceCollection AddDispatch(this IServiceCollection services)
    {
        services.AddScoped<DueTeamFinder>();
        services.AddScoped<DispatchService>();

        services.AddScoped<AutoDispatchStore>();
        services.AddScoped<AlertMatcher>();
        services.AddScoped<AutoDispatcher>();
        services.AddScoped<IAlertFiredHandler, AutoDispatchScheduler>();
        services.AddScoped<IIncidentChangedHandler, AutoDispatchScheduler>();
        services.AddHostedService<AutoDispatchWorker>();
        return services;
    }

    public static void MapDispatch(this ServerRoutes routes) => DispatchEndpoints.Map(routes.Api);
}
