namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The incident pages and the Learning Review, which put the other modules' parts together.</summary>
internal static class FiregroundModule
{
    public static IServiceCollection AddFireground(this IServiceCollection services)
    {
        services.AddScoped<IncidentListLoader>();
        services.AddScoped<DeclarePageLoader>();
        services.AddScoped<LinkOfferService>();
        services.AddScoped<CardUseService>();
        services.AddScoped<BriefLoader>();
        services.AddScoped<IncidentLogReader>();
        services.AddScoped<LearningReviewDrafter>();

        services.AddScoped<IncidentPageLoader>();
        services.AddScoped<CardFactsLoader>();
        services.AddScoped<ReportFactsLoader>();
        services.AddScoped<WorkFactsLoader>();
        services.AddScoped<RecordFactsLoader>();

        services.AddScoped<IncidentFormHandler>();
        services.AddScoped<ResponderForms>();
        services.AddScoped<RecordForms>();
        services.AddScoped<ReportForms>();
        services.AddScoped<WorkForms>();
        services.AddScoped<AfterActionForms>();
        return services;
    }

    public static void MapFireground(this ServerRoutes routes)
    {
        LearningReviewEndpoints.Map(routes.Api);
        DeclareConsole.Map(routes.Pages);
        IncidentConsole.Map(routes.Pages);
    }
}
