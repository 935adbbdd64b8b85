using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Cards;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Health checks: monitors, their schedule and history, and the alerts that they raise.</summary>
internal static class MonitorsModule
{
    public static IServiceCollection AddMonitors(this IServiceCollection services)
    {
        ColumnTypes.StoreAsJson<Steps>();
        services.AddSettingsSection(ChecksSettings.Section, typeof(ProbeSettings));
        services.AddSingleton(provider => new Prober(
            ChecksSettings.From(provider.GetRequiredService<IConfiguration>()),
            provider.GetRequiredService<EnvironmentVariables>().Lookup ?? (_ => null),
            provider.GetRequiredService<TimeProvider>()
        ));

        services.AddScoped<MonitorStore>();
        services.AddScoped<MonitorReader>();
        services.AddScoped<MonitorWriter>();
        services.AddScoped<MonitorPermissions>();
        services.AddScoped<MonitorValidator>();
        services.AddScoped<MonitorService>();

        services.AddScoped<CheckStore>();
        services.AddScoped<ScreenshotStore>();
        services.AddScoped<CheckRecorder>();
        services.AddScoped<CheckSchedule>();
        services.AddScoped<CheckRound>();
        services.AddScoped<ManualCheckService>();
        services.AddSingleton<ManualCheckRunner>();

        services.AddScoped<AlertingRule>();
        services.AddScoped<MonitorAlerter>();

        services.AddScoped<OutageStore>();
        services.AddScoped<ServerPulse>();
        services.AddScoped<HeartbeatRule>();
        services.AddScoped<HeartbeatService>();

        services.AddScoped<LocationResultStore>();
        services.AddScoped<LocationVote>();
        services.AddScoped<LocationService>();

        services.AddScoped<CheckBucketStore>();
        services.AddScoped<DowntimeStore>();
        services.AddScoped<BaselineService>();
        services.AddScoped<CheckHistoryService>();
        services.AddScoped<RollUpService>();
        services.AddSingleton<RollUpJob>();

        services.AddScoped<LinkCheckStore>();
        services.AddScoped<LinkCheckService>();
        services.AddSingleton<LinkChecker>();
        services.AddScoped<CardHealthService>();
        services.AddScoped<ICardSavedHandler, CardMonitorSync>();

        services.AddScoped<MonitorPageLoader>();
        services.AddHostedService<CheckScheduler>();
        services.AddHostedService<MonitorMaintenance>();
        services.AddStoredGauge("monitors_down", "Monitors whose last check failed.", MonitorStore.DownCountSql);
        return services;
    }

    public static void MapMonitors(this ServerRoutes routes)
    {
        MonitorEndpoints.Map(routes.Api);
        ManualCheckEndpoints.Map(routes.Api);
        HeartbeatEndpoints.Map(routes.Api);
        CheckHistoryEndpoints.Map(routes.Api);
        LocationEndpoints.Map(routes.Api);
        MonitorConsole.Map(routes.Pages);
    }
}
