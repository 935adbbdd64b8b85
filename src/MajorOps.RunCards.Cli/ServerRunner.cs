using System.Net.Sockets;
using System.Runtime.InteropServices;
using MajorOps.RunCards.Server.Platform.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace MajorOps.RunCards.Cli;

/// <summary>Runs the server for <c>serve</c> and <c>demo</c> until it is told to stop.</summary>
internal sealed partial class ServerRunner(WebApplication app, Terminal terminal)
{
    private const PosixSignal FileSizeLimitExceeded = (PosixSignal)25;

    /// <summary><paramref name="onListening"/> is given the server's first address.</summary>
    public async Task<int> Run(Action<string> onListening, CancellationToken cancellation)
    {
        using var ignoredSignal = IgnoreFileSizeSignal();
        await Start(cancellation);

        // Reading every card left much behind, and the server will run for months.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        foreach (var url in app.Urls)
            terminal.Out.WriteLine($"Run cards are at {terminal.Paint(Style.Bold, url)}");
        onListening(app.Urls.First());
        terminal.Out.Flush();
        if (!ServerLog.IsJson(app.Configuration))
            terminal.Note("Press Ctrl+C to stop.");

        await app.WaitForShutdownAsync(cancellation);
        Note("Stopped.");
        return ExitCode.Success;
    }

    /// <summary>A log of JSON has no other lines in it.</summary>
    public void Note(string text)
    {
        if (ServerLog.IsJson(app.Configuration))
            LogNote(app.Logger, text);
        else
            terminal.Note(text);
    }

    // A file that reaches a size limit is a full disk, and no reason to die.
    private static PosixSignalRegistration? IgnoreFileSizeSignal()
    {
        if (OperatingSystem.IsWindows())
            return null;

        return PosixSignalRegistration.Create(FileSizeLimitExceeded, signal => signal.Cancel = true);
    }

    private static bool IsListenFailure(Exception failure) =>
        failure switch
        {
            SocketException => true,
            IOException { InnerException: AddressInUseException } => true,
            InvalidOperationException => failure.Source!.Contains("Kestrel", StringComparison.Ordinal),
            _ => false,
        };

    [LoggerMessage(Level = LogLevel.Information, Message = "{Note}")]
    private static partial void LogNote(ILogger log, string note);

    private async Task Start(CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception failure) when (IsListenFailure(failure))
        {
            // Background work starts before the listener. Left running, it would fail aloud as its services go.
            await app.StopAsync(CancellationToken.None);

            var cause = (failure.InnerException ?? failure).Message.Split('\n')[0].TrimEnd('.');
            throw new UserFacingException(
                $"Cannot listen on {app.Configuration["urls"]}: {cause}. Choose another address with --urls."
            );
        }
    }
}
