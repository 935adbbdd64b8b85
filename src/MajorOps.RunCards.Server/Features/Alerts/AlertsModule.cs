using MajorOps.RunCards.Integrations.Sources.Scripts;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Payloads from other tools, the alerts in them, and the incidents that those open.</summary>
internal static class AlertsModule
{
    public static IServiceCollection AddAlerts(this IServiceCollection services)
    {
        services.AddScoped<AlertStore>();
        services.AddScoped<AlertService>();
        services.AddScoped<IIncidentResolvedHandler, DrillAlertClearer>();

        services.AddScoped<AlertGroupStore>();
        services.AddScoped<AlertBatchWriter>();
        services.AddScoped<AlertIncidentService>();
        services.AddScoped<AlertCorrelator>();

        services.AddScoped<MirrorStore>();
        services.AddScoped<IncidentMirror>();
        services.AddScoped<ExternalEventStore>();
        services.AddScoped<ExternalTimeline>();
        services.AddScoped<ExternalChangeRecorder>();
        services.AddScoped<ExternalPageRecorder>();

        services.AddScoped<PayloadStore>();
        services.AddScoped<PayloadService>();
        services.AddScoped<PayloadQueue>();
        services.AddScoped<PayloadApplier>();
        services.AddSingleton<ScriptHosts>();
        services.AddSingleton<PayloadParser>();
        services.AddSingleton<PayloadReplayer>();

        services.AddSingleton<IntakeRefusals>();
        services.AddSingleton<PayloadIntake>();
        services.AddSharedHostedService<IntakeWriter>();
        services.AddSharedHostedService<PayloadProcessor>();

        services.AddStoredGauge("intake_depth", "Payloads that are stored but not yet read.", PayloadStore.DepthSql);
        services.AddStoredGauge("intake_lag_seconds", "How long the oldest of them has waited.", PayloadStore.LagSql);
        return services;
    }

    public static void MapAlerts(this ServerRoutes routes)
    {
        AlertEndpoints.Map(routes.Api);
        PayloadEndpoints.Map(routes.Api);
        IntakeEndpoints.Map(routes.Bare);
        AlertConsole.Map(routes.Pages);
        PayloadConsole.Map(routes.Pages);
    }
}
