using System.Net.Sockets;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Hosting;

namespace MajorOps.RunCards.Cli;

/// <summary>Runs the server for <c>serve</c> and <c>demo</c> until it is told to stop.</summary>
internal static class ServerRunner
{
    // Kestrel takes an address that it cannot read to mean every interface.
    public static string CheckUrls(string urls) => urls.Split(';').FirstOrDefault(url => !IsListenAddress(url)) is { } wrong
        ? throw new UsageException($"--urls cannot be {Prose.Quote(wrong)}. Give an address such as {ServerFlags.DefaultUrl}, or http://0.0.0.0:5080 for every interface.")
        : urls;

    public static async Task<int> Run(WebApplication app, Terminal terminal, Action<string> listening, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception e) when (e is SocketException or IOException { InnerException: AddressInUseException } || (e is InvalidOperationException && e.Source!.Contains("Kestrel", StringComparison.Ordinal)))
        {
            throw new RefusalException($"Cannot listen on {app.Configuration["urls"]}: {(e.InnerException ?? e).Message.Split('\n')[0].TrimEnd('.')}. Choose another address with --urls.");
        }

        foreach (var url in app.Urls)
            terminal.Out.WriteLine($"Run cards are at {terminal.Paint(Style.Bold, url)}");
        listening(app.Urls.First());
        terminal.Note("Press Ctrl+C to stop.");
        await app.WaitForShutdownAsync(cancellation);
        return ExitCode.Success;
    }

    private static bool IsListenAddress(string url) =>
        Uri.TryCreate(url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/" } && (uri.HostNameType != UriHostNameType.Dns || uri.Host == "localhost");
}
