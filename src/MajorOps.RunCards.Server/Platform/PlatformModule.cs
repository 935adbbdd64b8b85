using MajorOps.RunCards.Server.Platform.OpenApi;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Platform;

/// <summary>What every feature stands on: storage, the event log, HTTP and operations. It knows no feature.</summary>
internal static class PlatformModule
{
    public static void AddPlatform(this IServiceCollection services)
    {
        AddStorage(services);
        AddEvents(services);
        AddHosting(services);
        AddHttp(services);
        AddOperations(services);
    }

    /// <summary>The way of every request, from the network to its endpoint.</summary>
    public static void UsePlatform(this IApplicationBuilder app)
    {
        app.UseWhen(ProxyHeaders.ArePresent, forwarded => forwarded.UseForwardedHeaders());
        app.UseMiddleware<SecurityHeadersMiddleware>();
        app.UseMiddleware<PathBaseMiddleware>();
        app.UseMiddleware<RequestLogMiddleware>();
        app.UseResponseCompression();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseSwaggerUI(swagger =>
        {
            swagger.SwaggerEndpoint("../openapi/v1.json", "v1");
            swagger.DocumentTitle = "Run Cards API";
        });
        app.UseRouting();
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
        app.UseWhen(UnitOfWorkMiddleware.AppliesTo, transactional =>
            transactional.UseMiddleware<UnitOfWorkMiddleware>()
        );
    }

    public static void MapPlatform(this ServerRoutes routes)
    {
        OperationsEndpoints.Map(routes.Bare);
        routes.Bare.MapOpenApi().AllowAnonymous();
    }

    private static void AddStorage(IServiceCollection services)
    {
        services.AddScoped<Session>();
        services.AddScoped<ITransaction>(provider => provider.GetRequiredService<Session>());
        services.AddSingleton(typeof(TransactionRunner<>));
    }

    private static void AddEvents(IServiceCollection services)
    {
        services.AddScoped<EventLog>();
        services.AddSingleton<ReadCache>();
        services.AddSharedHostedService<ChangeNotifier>();
        services.AddSingleton(typeof(EventStreamer<>));
        services.AddScoped(typeof(EventBatchReader<>));
    }

    private static void AddHosting(IServiceCollection services)
    {
        services.AddSingleton<SettingsCheck>();
        services.AddSingleton<RepositoryFiles>();
        services.AddSingleton<PublicAddress>();
        services.AddScoped<ScheduleStore>();
        services.AddScoped<JobLease>();
        services.AddSingleton<JobRunner>();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(10));
    }

    private static void AddHttp(IServiceCollection services)
    {
        services.AddRouting();
        services.AddResponseCompression();
        services.AddOpenApi(ApiDocument.Configure);
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json => JsonFormat.Apply(json.SerializerOptions));
        services.AddSingleton<ProblemWriter>();
        services.AddScoped<IdempotencyStore>();
        services.AddScoped<Idempotency>();

        services.AddSettings<SiteSettings>();
        services.AddAuthorization();
        services
            .AddOptions<AuthorizationOptions>()
            .Configure<IOptions<SiteSettings>>((options, site) => Policies.Configure(options, site.Value));

        services.AddSettings<RateLimitSettings>();
        services.AddRateLimiter();
        services
            .AddOptions<RateLimiterOptions>()
            .Configure<IOptions<RateLimitSettings>, ProblemWriter>(
                (options, settings, problems) => RateLimits.Configure(options, settings.Value, problems)
            );
    }

    private static void AddOperations(IServiceCollection services)
    {
        services.AddSingleton<ServerMetrics>();
        services.AddSingleton<DatabaseWriteCheck>();
        services.AddHealthChecks().AddCheck<DatabaseWriteCheck>("database");

        services.AddSettings<ProxySettings>();
        services
            .AddOptions<ForwardedHeadersOptions>()
            .Configure<IOptions<ProxySettings>>((options, proxy) => ProxyHeaders.Configure(options, proxy.Value));
    }
}
