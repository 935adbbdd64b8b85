using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Console;

namespace MajorOps.RunCards.Server.Operations;

/// <summary>The log goes to standard error: lines of text on a terminal, and JSON for anything else.</summary>
internal static class Logs
{
    public static bool AreJson(IConfiguration configuration) =>
        configuration["Logging:Format"]?.ToLowerInvariant() switch
        {
            null => Console.IsErrorRedirected,
            "json" => true,
            "text" => false,
            _ => throw new UsageException("Logging:Format must be json or text."),
        };

    public static void AddToStandardError(this ILoggingBuilder logging, IConfiguration configuration)
    {
        if (
            configuration
                .GetSection("Logging:LogLevel")
                .GetChildren()
                .FirstOrDefault(level => !Enum.TryParse<LogLevel>(level.Value, ignoreCase: true, out _)) is
            { } wrong
        )
            throw new UsageException($"{wrong.Path} must be {Text.Prose.List(Enum.GetNames<LogLevel>(), "or")}.");
        logging
            .AddFilter("Microsoft", LogLevel.Warning)
            // The command explains a failed start in one line.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddConfiguration(configuration.GetSection("Logging"))
            // These would log whole addresses, with any token in them.
            .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
            .AddFilter("Microsoft.AspNetCore.Routing", LogLevel.Warning)
            // A log that nobody reads must not stop the server.
            .AddConsole(console =>
                (console.LogToStandardErrorThreshold, console.QueueFullMode) = (
                    LogLevel.Trace,
                    ConsoleLoggerQueueFullMode.DropWrite
                )
            );
        if (AreJson(configuration))
            logging.AddJsonConsole(json =>
                (json.TimestampFormat, json.UseUtcTimestamp, json.JsonWriterOptions) = (
                    "yyyy-MM-dd'T'HH:mm:ss.fff'Z'",
                    true,
                    new() { Encoder = JsonFormat.Compact.Encoder }
                )
            );
        else
            logging.AddSimpleConsole(text =>
                (text.SingleLine, text.TimestampFormat, text.ColorBehavior) = (
                    true,
                    "HH:mm:ss ",
                    Console.IsErrorRedirected ? LoggerColorBehavior.Disabled : LoggerColorBehavior.Default
                )
            );
    }
}
