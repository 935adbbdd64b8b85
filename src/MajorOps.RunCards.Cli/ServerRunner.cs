using System.CommandLine;
using System.Net.Sockets;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Hosting;

namespace MajorOps.RunCards.Cli;

/// <summary>Runs the server for <c>serve</c> and <c>demo</c> until it is told to stop.</summary>
internal static class ServerRunner
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    public static Option<string> Urls() => Flags.Text("--urls", "URLS", $"Where to listen; several are split by ';'. Default: {DefaultUrl}");

    public static async Task<int> Run(ServerOptions options, Terminal terminal, Action<string> listening, CancellationToken cancellation)
    {
        // Kestrel takes an address that it cannot read to mean every interface.
        if (options.Urls.Split(';').FirstOrDefault(url => !IsListenAddress(url)) is { } wrong)
            throw new UsageException($"--urls cannot be {Prose.Quote(wrong)}. Give an address such as {DefaultUrl}, or http://0.0.0.0:5080 for every interface.");

        await using var app = RunCardsServer.Create(options);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception e) when (e is SocketException or InvalidOperationException or IOException { InnerException: AddressInUseException })
        {
            throw new RefusalException($"Cannot listen on {options.Urls}: {(e.InnerException ?? e).Message.Split('\n')[0].TrimEnd('.')}. Choose another address with --urls.");
        }

        foreach (var url in app.Urls)
            terminal.Out.WriteLine($"Run cards are at {terminal.Paint(Style.Bold, url)}");
        terminal.Out.Flush();
        listening(app.Urls.First());
        terminal.Note("Press Ctrl+C to stop.");
        await app.WaitForShutdownAsync(cancellation);
        return ExitCode.Success;
    }

    private static bool IsListenAddress(string url) =>
        Uri.TryCreate(url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/" } && (uri.HostNameType != UriHostNameType.Dns || uri.Host == "localhost");
}
