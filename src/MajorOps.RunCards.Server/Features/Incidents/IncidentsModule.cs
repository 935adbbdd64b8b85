namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The incident record: its status, phase, marks and timeline, and what is said and tried during it.</summary>
internal static class IncidentsModule
{
    public static IServiceCollection AddIncidents(this IServiceCollection services)
    {
        ColumnTypes.StoreAsJson<CommandTeam>();
        ColumnTypes.StoreAsJson<AlertInfo>();

        services.AddScoped<IncidentStore>();
        services.AddScoped<IncidentReader>();
        services.AddScoped<IncidentDetails>();
        services.AddScoped<IncidentWriter>();
        services.AddScoped<IncidentService>();
        services.AddScoped<IncidentFeed>();

        services.AddScoped<MarkStore>();
        services.AddScoped<MarkService>();
        services.AddScoped<ReleaseCriteriaStore>();
        services.AddScoped<ReleaseCriteriaService>();
        services.AddScoped<TimelineStore>();
        services.AddScoped<Timeline>();
        services.AddScoped<CardLinkStore>();
        services.AddScoped<CardPinner>();
        services.AddScoped<CardLinkService>();
        services.AddScoped<StepStore>();
        services.AddScoped<StepService>();
        services.AddScoped<DeclareService>();

        services.AddScoped<StatusUpdateStore>();
        services.AddScoped<StatusUpdateService>();
        services.AddScoped<MilestoneStore>();
        services.AddScoped<MilestoneService>();
        services.AddScoped<NoteStore>();
        services.AddScoped<NoteService>();

        services.AddScoped<RecoveryPathStore>();
        services.AddScoped<RecoveryPathService>();
        services.AddScoped<HypothesisStore>();
        services.AddScoped<HypothesisService>();
        services.AddScoped<ParticipantStore>();
        services.AddScoped<ParticipantService>();

        services.AddScoped<AfterActionStore>();
        services.AddScoped<AfterActionService>();
        services.AddScoped<ActionItemStore>();
        services.AddScoped<ActionItemService>();

        services.AddStoredGauge(
            "incidents_open",
            "Incidents that are not resolved, without drills.",
            "SELECT COUNT(*) FROM incidents WHERE resolved_at IS NULL AND NOT is_drill"
        );
        return services;
    }

    public static void MapIncidents(this ServerRoutes routes)
    {
        var record = new IncidentRoutes(routes.Api, tag: "Incidents");
        CardLinkEndpoints.Map(record);
        StepEndpoints.Map(record);
        AfterActionEndpoints.Map(record);
        IncidentEndpoints.Map(routes.Api);
        LifecycleEndpoints.Map(routes.Api);

        var fireground = new IncidentRoutes(routes.Api, tag: "Fireground");
        TimelineEndpoints.Map(fireground);
        StatusUpdateEndpoints.Map(fireground);
        MilestoneEndpoints.Map(fireground);
        NoteEndpoints.Map(fireground);
        RecoveryPathEndpoints.Map(fireground);
        HypothesisEndpoints.Map(fireground);
        ParticipantEndpoints.Map(fireground);
        IncidentStreamEndpoints.Map(fireground);
    }
}
