using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>Each agency's readiness score, and the batch job that works it out and marks stale cards.</summary>
internal static class ReadinessModule
{
    public static void AddReadiness(this IServiceCollection services)
    {
        services.AddSettings<BatchSettings>();

        services.AddScoped<ScoreStore>();
        services.AddScoped<IAgencyScores, ScoreStore>();
        services.AddScoped<ReadinessService>();

        services.AddScoped<EvidenceStore>();
        services.AddScoped<StaleCardMarker>();
        services.AddScoped<BatchWriter>();
        services.AddSingleton<BatchJob>();
        services.AddHostedService<BatchScheduler>();

        services.AddStoredGauge(
            "batch_age_seconds",
            "Since the batch job last ended. Absent before its first run.",
            ScoreStore.BatchAgeSql
        );
    }

    public static void MapReadiness(this ServerRoutes routes)
    {
        ReadinessEndpoints.Map(routes.Api);
        ReadinessConsole.Map(routes.Pages);
    }
}
