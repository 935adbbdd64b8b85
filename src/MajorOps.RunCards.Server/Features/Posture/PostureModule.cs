using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The exposure line of each incident: proposing it, objecting to it, and showing it to leaders.</summary>
internal static class PostureModule
{
    public static IServiceCollection AddPosture(this IServiceCollection services)
    {
        services.AddSettings<PostureSettings>();
        services.AddScoped<ProposalStore>();
        services.AddScoped<PublishedLineStore>();
        services.AddScoped<PostureDrafter>();
        services.AddScoped<PosturePublisher>();
        services.AddScoped<PostureService>();
        services.AddScoped<ObjectionService>();
        services.AddScoped<IIncidentResolvedHandler, StandDownOnResolution>();
        services.AddHostedService<ObjectionTimer>();

        services.AddScoped<PostureBoardStore>();
        services.AddScoped<PostureBoard>();
        services.AddScoped<IIncidentAnnouncer, PostureBoard>();
        services.AddScoped<PostureFeed>();

        services.AddSettings<StatusPageSettings>();
        services.AddScoped<StatusPageService>();
        return services;
    }

    public static void MapPosture(this ServerRoutes routes)
    {
        BoardEndpoints.Map(routes.Api);
        PostureEndpoints.Map(routes.Api);
        StatusPageEndpoints.Map(routes);
        WallConsole.Map(routes.Pages);
    }
}
