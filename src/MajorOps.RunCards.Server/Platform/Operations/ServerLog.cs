using System.Text.Json;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Console;

namespace MajorOps.RunCards.Server.Platform.Operations;

/// <summary>The log goes to standard error: lines of text on a terminal, and JSON for anything else.</summary>
internal static class ServerLog
{
    public static bool IsJson(IConfiguration configuration) =>
        configuration["Logging:Format"]?.ToLowerInvariant() switch
        {
            null => Console.IsErrorRedirected,
            "json" => true,
            "text" => false,
            _ => throw new UsageException("Logging:Format must be json or text."),
        };

    public static void AddServerLog(this ILoggingBuilder logging, IConfiguration configuration)
    {
        CheckLevels(configuration);
        AddFilters(logging, configuration);
        logging.AddConsole(console =>
        {
            console.LogToStandardErrorThreshold = LogLevel.Trace;

            // A log that nobody reads must not stop the server.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });

        if (IsJson(configuration))
            logging.AddJsonConsole(ConfigureJson);
        else
            logging.AddSimpleConsole(ConfigureText);
    }

    private static void CheckLevels(IConfiguration configuration)
    {
        foreach (var level in configuration.GetSection("Logging:LogLevel").GetChildren())
        {
            if (!Enum.TryParse<LogLevel>(level.Value, ignoreCase: true, out _))
                throw new UsageException($"{level.Path} must be {Prose.List(Enum.GetNames<LogLevel>(), "or")}.");
        }
    }

    // The operator's levels override those before them, and not those after.
    private static void AddFilters(ILoggingBuilder logging, IConfiguration configuration)
    {
        logging.AddFilter("Microsoft", LogLevel.Warning);

        // The command explains a failed start in one line, and the write check logs its own failures.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        logging.AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None);

        logging.AddConfiguration(configuration.GetSection("Logging"));

        // These would log whole addresses, with any token in them.
        logging.AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None);
        logging.AddFilter("Microsoft.AspNetCore.Routing", LogLevel.Warning);
    }

    private static void ConfigureJson(JsonConsoleFormatterOptions json)
    {
        json.TimestampFormat = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";
        json.UseUtcTimestamp = true;
        json.JsonWriterOptions = new JsonWriterOptions { Encoder = JsonFormat.Compact.Encoder };
    }

    private static void ConfigureText(SimpleConsoleFormatterOptions text)
    {
        text.SingleLine = true;
        text.TimestampFormat = "HH:mm:ss ";
        text.ColorBehavior = Console.IsErrorRedirected ? LoggerColorBehavior.Disabled : LoggerColorBehavior.Default;
    }
}
