using System.Net.Sockets;
using System.Runtime.InteropServices;
using MajorOps.RunCards.Server.Operations;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace MajorOps.RunCards.Cli;

/// <summary>Runs the server for <c>serve</c> and <c>demo</c> until it is told to stop.</summary>
internal static partial class ServerRunner
{
    // Kestrel takes an address that it cannot read to mean every interface.
    public static string CheckUrls(string urls) =>
        urls.Split(';').FirstOrDefault(url => !IsListenAddress(url)) is { } wrong
            ? throw new UsageException(
                $"--urls cannot be {Prose.Quote(wrong)}. Give an address such as {ServerFlags.DefaultUrl}, or http://0.0.0.0:5080 for every interface."
            )
            : urls;

    public static async Task<int> Run(
        WebApplication app,
        Terminal terminal,
        Action<string> listening,
        CancellationToken cancellation
    )
    {
        // SIGXFSZ. A file that reaches a size limit is a full disk, and no reason to die.
        using var fileTooLarge = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create((PosixSignal)25, signal => signal.Cancel = true);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception e)
            when (e is SocketException or IOException { InnerException: AddressInUseException }
                || (e is InvalidOperationException && e.Source!.Contains("Kestrel", StringComparison.Ordinal))
            )
        {
            throw new RefusalException(
                $"Cannot listen on {app.Configuration["urls"]}: {(e.InnerException ?? e).Message.Split('\n')[0].TrimEnd('.')}. Choose another address with --urls."
            );
        }

        // Reading every card left much behind, and the server will run for months.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        foreach (var url in app.Urls)
            terminal.Out.WriteLine($"Run cards are at {terminal.Paint(Style.Bold, url)}");
        listening(app.Urls.First());
        terminal.Out.Flush();
        if (!Logs.AreJson(app.Configuration))
            terminal.Note("Press Ctrl+C to stop.");
        await app.WaitForShutdownAsync(cancellation);
        Say(app, terminal, "Stopped.");
        return ExitCode.Success;
    }

    /// <summary>A log of JSON has no other lines in it.</summary>
    public static void Say(WebApplication app, Terminal terminal, string text)
    {
        if (Logs.AreJson(app.Configuration))
            Note(app.Logger, text);
        else
            terminal.Note(text);
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "{Note}")]
    private static partial void Note(ILogger log, string note);

    private static bool IsListenAddress(string url) =>
        Uri.TryCreate(url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/" }
        && (uri.HostNameType != UriHostNameType.Dns || uri.Host == "localhost");
}
