namespace MajorOps.RunCards.Server.Features.Site;

/// <summary>The cards as a whole: the site that the server hosts, and the snapshot that a static site needs.</summary>
internal static class SiteModule
{
    public static void AddSite(this IServiceCollection services)
    {
        services.AddSharedHostedService<HostedSite>();
        services.AddSingleton<SiteFileServer>();
        services.AddScoped<HealthPanelReader>();
    }

    public static void MapSite(this ServerRoutes routes)
    {
        SnapshotEndpoints.Map(routes.Api);
        SiteEndpoints.Map(routes.Bare);
    }
}
