using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Hosting;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Server;

internal sealed record ServerOptions(CardRepository Repository, string Urls, TimeProvider Clock);

/// <summary>Puts the server together.</summary>
internal static class RunCardsServer
{
    public static WebApplication Create(ServerOptions options)
    {
        // The empty builder reads no appsettings.json from whichever folder the command is run in.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = options.Repository.Root });
        builder.Configuration.AddEnvironmentVariables("RUNCARDS_");
        builder.WebHost.UseKestrel(kestrel => kestrel.AddServerHeader = false).UseUrls(options.Urls);
        builder.Logging.AddToStandardError(builder.Configuration);
        builder.Services.AddRouting().AddResponseCompression().AddSingleton(options.Clock).AddSingleton(options.Repository);
        builder.Services.AddSingleton<HostedSite>().AddSingleton<CardWatcher>().AddHostedService(services => services.GetRequiredService<CardWatcher>());

        var app = builder.Build();
        app.UseResponseCompression();
        app.MapGet("/healthz", () => "ok");
        app.MapSite();
        return app;
    }

    private static void AddToStandardError(this ILoggingBuilder logging, ConfigurationManager configuration) => logging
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
