using System.Globalization;
using System.Threading.RateLimiting;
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
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Readiness;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Server;

internal sealed record ServerOptions(CardRepository Repository, Database Database, string Urls, IConfiguration Configuration, Func<string, string?> Variable);

/// <summary>Puts the server together.</summary>
internal static class RunCardsServer
{
    private const string PerCaller = "per caller";

    public static WebApplication Create(ServerOptions options)
    {
        var (settings, checks) = (ServerSettings.From(options.Configuration), ChecksSettings.From(options.Configuration));
        var builder = WebApplication.CreateEmptyBuilder(new() { ApplicationName = "runcards", ContentRootPath = options.Repository.Root });
        builder.Configuration.AddConfiguration(options.Configuration);
        builder.WebHost.UseKestrel(kestrel => kestrel.Configure(options.Configuration.GetSection("Kestrel")).Options.AddServerHeader = false).UseUrls(options.Urls);
        builder.Logging.AddToStandardError(options.Configuration);
        builder.Services
            .AddSingleton(settings).AddSingleton(options.Repository).AddSingleton(options.Database).AddSingleton(options.Database.Clock)
            .AddSingleton(services => ActivatorUtilities.CreateInstance<AgencySync>(services, options.Variable)).AddHostedService<CardWatcher>()
            .AddSingleton<LiveCatalog>().AddService<HostedSite>()
            .AddHostedService<BatchSchedule>().AddHostedService<ObjectionTimer>()
            .AddService<EventBell>()
            .AddSingleton<PublicAddress>().AddHostedService<Postmaster>().AddHostedService<Courier>()
            .AddSingleton<ScriptHosts>().AddSingleton<Rehearsal>().AddService<Intake>().AddService<PayloadReader>()
            .AddSingleton(_ => new Prober(checks, options.Variable, options.Database.Clock)).AddSingleton<CheckDesk>().AddHostedService<CheckScheduler>().AddHostedService<Upkeep>()
            .AddAccess()
            .AddRouting().AddResponseCompression().AddOpenApi(ApiDescription.Configure)
            .AddRateLimiter(limiter => LimitCallers(limiter, settings.RateLimit.PerMinute))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => JsonFormat.Apply(json.SerializerOptions));

        var app = builder.Build();
        app.UseResponseCompression();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseSwaggerUI(swagger =>
        {
            swagger.SwaggerEndpoint("../openapi/v1.json", "v1");
            swagger.DocumentTitle = "Run Cards API";
        });
        app.UseRouting().UseAuthentication().UseRateLimiter().UseAuthorization();
        app.UseMiddleware<UnitOfWork>();

        app.MapMethods("/healthz", SiteEndpoints.Reading, () => "ok").AllowAnonymous();
        app.MapMethods("/readyz", SiteEndpoints.Reading, async (Session db) => (await db.One<string>("SELECT 'ready' FROM schema_migrations"))!).AllowAnonymous().WithMetadata(Transaction.ReadOnly);
        app.MapOpenApi().AllowAnonymous();

        var limited = app.MapGroup("").WithMetadata(Transaction.ByMethod).RequireRateLimiting(PerCaller);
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
        return app;
    }

    // A background service that others also call.
    private static IServiceCollection AddService<T>(this IServiceCollection services)
        where T : class, IHostedService => services.AddSingleton<T>().AddHostedService(provider => provider.GetRequiredService<T>());

    // Site files are not limited: one phone's offline copy is thousands of requests.
    private static void LimitCallers(RateLimiterOptions limiter, int perMinute)
    {
        limiter.AddPolicy(PerCaller, http => perMinute == 0 ? RateLimitPartition.GetNoLimiter("") : RateLimitPartition.GetFixedWindowLimiter(
            http.Features.Get<Caller>()?.Email ?? http.Connection.RemoteIpAddress?.ToString() ?? "",
            _ => new() { PermitLimit = perMinute, Window = TimeSpan.FromMinutes(1) }));
        limiter.OnRejected = async (rejected, _) =>
        {
            var wait = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var after) ? after : TimeSpan.FromMinutes(1);
            rejected.HttpContext.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
            await ProblemMiddleware.Write(rejected.HttpContext, new(StatusCodes.Status429TooManyRequests, $"Too many requests: the limit is {perMinute} a minute."));
        };
    }

    private static void AddToStandardError(this ILoggingBuilder logging, IConfiguration configuration) => logging
        .AddFilter("Microsoft", LogLevel.Warning)
        // The command explains a failed start in one line.
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
        .AddConfiguration(configuration.GetSection("Logging"))
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.TimestampFormat = "HH:mm:ss ";
            if (Console.IsErrorRedirected)
                console.ColorBehavior = Microsoft.Extensions.Logging.Console.LoggerColorBehavior.Disabled;
        });
}
