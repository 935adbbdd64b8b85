using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Integrations.Sources.Scripts;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Alerts;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Kpis;
using MajorOps.RunCards.Server.Messages;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Operations;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Readiness;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole;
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

/// <summary>Puts the server together.</summary>
internal static class RunCardsServer
{
    public static WebApplication Create(ServerOptions options)
    {
        var (settings, checks) = (
            ServerSettings.From(options.Configuration),
            ChecksSettings.From(options.Configuration)
        );
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = "runcards", ContentRootPath = options.Repository.Root }
        );
        builder.Configuration.AddConfiguration(options.Configuration);
        builder
            .WebHost.UseKestrel(kestrel =>
                kestrel.Configure(options.Configuration.GetSection("Kestrel")).Options.AddServerHeader = false
            )
            .UseUrls(options.Urls);
        builder.Logging.AddToStandardError(options.Configuration);
        builder
            .Services.AddSingleton(settings)
            .AddSingleton(options.Repository)
            .AddSingleton(options.Database)
            .AddSingleton(options.Database.Clock)
            .AddSingleton(services => ActivatorUtilities.CreateInstance<AgencySync>(services, options.Variable))
            .AddHostedService<CardWatcher>()
            .AddSingleton<LiveCatalog>()
            .AddService<HostedSite>()
            .AddHostedService<BatchSchedule>()
            .AddHostedService<ObjectionTimer>()
            .AddSingleton<Recall>()
            .AddService<EventBell>()
            .AddSingleton<ReadyCheck>()
            .AddSingleton<Gauges>()
            .AddSingleton<PublicAddress>()
            .AddHostedService<Postmaster>()
            .AddHostedService<Courier>()
            .AddSingleton<ScriptHosts>()
            .AddSingleton<Rehearsal>()
            .AddService<Intake>()
            .AddService<PayloadReader>()
            .AddSingleton(_ => new Prober(checks, options.Variable, options.Database.Clock))
            .AddSingleton<CheckDesk>()
            .AddHostedService<CheckScheduler>()
            .AddHostedService<Upkeep>()
            .AddAccess()
            .AddRouting()
            .AddResponseCompression()
            .AddOpenApi(ApiDescription.Configure)
            .AddRateLimiter(limiter => RateLimits.Configure(limiter, settings.RateLimit.PerMinute))
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(10))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => JsonFormat.Apply(json.SerializerOptions));

        var app = builder.Build();
        Edge.Use(app, settings.Proxy);
        app.UseMiddleware<RequestLog>();
        app.UseResponseCompression();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseSwaggerUI(swagger =>
        {
            swagger.SwaggerEndpoint("../openapi/v1.json", "v1");
            swagger.DocumentTitle = "Run Cards API";
        });
        app.UseRouting().UseAuthentication().UseRateLimiter().UseAuthorization();
        app.UseMiddleware<UnitOfWork>();
        MapRoutes(app);
        return app;
    }

    private static void MapRoutes(WebApplication app)
    {
        app.MapMethods("/healthz", SiteEndpoints.Reading, () => "ok").AllowAnonymous();
        app.MapMethods("/readyz", SiteEndpoints.Reading, (ReadyCheck check) => check.Answer()).AllowAnonymous();
        app.MapGet("/metrics", (HttpContext http, Gauges gauges) => gauges.Write(http))
            .RequireAuthorization(Policies.SignedIn)
            .WithMetadata(new WorksWithoutDatabase());
        app.MapOpenApi().AllowAnonymous();

        var limited = app.MapGroup("").WithMetadata(Transaction.ByMethod).RequireRateLimiting(RateLimits.PerCaller);
        var api = limited.MapGroup("/api/v1");
        api.MapUsers();
        api.MapTeams();
        api.MapTokens();
        api.MapAgencies();
        api.MapCards();
        api.MapLookup();
        api.MapIncidents();
        api.MapLifecycle();
        api.MapFireground();
        api.MapKpis();
        api.MapReviews();
        api.MapReadiness();
        api.MapPosture();
        api.MapAlerts();
        api.MapPayloads();
        app.MapIntake();
        api.MapMonitors();
        api.MapCheckHistory();
        api.MapLocations();
        api.MapDeliveries();
        api.MapSubscriptions();
        api.MapArrivals();
        limited.MapStatusPage();
        limited.MapSignIn();
        limited.MapConsole();
        limited.MapIncidentConsole();
        limited.MapBoards();
        limited.MapMessageConsole();
        limited.MapAlertConsole();
        limited.MapHealthConsole();
        app.MapSite();
    }
}
