using MajorOps.RunCards.Server.Features.Readiness;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>How incidents went, in numbers: the batch job observes each one, and reports sum them up.</summary>
internal static class KpisModule
{
    public static void AddKpis(this IServiceCollection services)
    {
        services.AddScoped<MeasuredIncidentStore>();
        services.AddScoped<ObservationStore>();
        services.AddScoped<Observer>();
        services.AddSingleton<IBatchStep, ObservationUpdater>();

        services.AddScoped<KpiReportStore>();
        services.AddScoped<KpiQueryParser>();
        services.AddScoped<KpiService>();
    }

    public static void MapKpis(this ServerRoutes routes)
    {
        KpiEndpoints.Map(routes.Api);
        KpiConsole.Map(routes.Pages);
    }
}
