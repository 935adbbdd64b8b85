using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Dispatch;
using MajorOps.RunCards.Server.Features.Fireground;
using MajorOps.RunCards.Server.Features.Handovers;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Kpis;
using MajorOps.RunCards.Server.Features.Messages;
using MajorOps.RunCards.Server.Features.Monitors;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Server.Features.Readiness;
using MajorOps.RunCards.Server.Features.Reviews;
using MajorOps.RunCards.Server.Features.Site;
using MajorOps.RunCards.Server.Platform;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Server;

internal sealed record ServerOptions(
    CardRepository Repository,
    Database Database,
    string Urls,
    IConfiguration Configuration,
    Func<string, string?> Variable
);

/// <summary>The server's contents page. Each module may use Platform and the modules before it.</summary>
internal static class RunCardsServer
{
    public static WebApplication Create(ServerOptions options)
    {
        var builder = CreateBuilder(options);
        builder.Services.AddSingleton(options.Repository);
        builder.Services.AddSingleton(new EnvironmentVariables(options.Variable));
        AddModules(builder.Services, options.Database);

        var app = builder.Build();
        app.Services.GetRequiredService<SettingsCheck>().ThrowIfWrong();
        app.UsePlatform();
        MapModules(new ServerRoutes(app));
        return app;
    }

    public static void AddModules(IServiceCollection services, Database database)
    {
        services.AddSingleton(database);
        services.AddSingleton(database.Clock);

        services.AddPlatform();
        services.AddPeople();
        services.AddCards();
        services.AddIncidents();
        services.AddPaging();
        services.AddPosture();
        services.AddHandovers();
        services.AddReviews();
        services.AddAlerts();
        services.AddDispatch();
        services.AddMonitors();
        services.AddReadiness();
        services.AddKpis();
        services.AddMessages();
        services.AddFireground();
        services.AddSite();
    }

    private static void MapModules(ServerRoutes routes)
    {
        routes.MapPlatform();
        routes.MapPeople();
        routes.MapCards();
        routes.MapIncidents();
        routes.MapPaging();
        routes.MapPosture();
        routes.MapHandovers();
        routes.MapReviews();
        routes.MapAlerts();
        routes.MapDispatch();
        routes.MapMonitors();
        routes.MapReadiness();
        routes.MapKpis();
        routes.MapMessages();
        routes.MapFireground();
        routes.MapSite();
    }

    private static WebApplicationBuilder CreateBuilder(ServerOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ApplicationName = "runcards", ContentRootPath = options.Repository.Root }
        );
        builder.Configuration.AddConfiguration(options.Configuration);
        builder.Logging.AddServerLog(options.Configuration);
        builder.WebHost.UseUrls(options.Urls);
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.Configure(options.Configuration.GetSection("Kestrel"));
            kestrel.AddServerHeader = false;
        });
        return builder;
    }
}
