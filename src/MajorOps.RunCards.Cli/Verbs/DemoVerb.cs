using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using MajorOps.RunCards.Cli.Demo;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Platform.Storage;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class DemoVerb
{
    private const string NoOpen = "--no-open";

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "demo",
            "Serve sample cards and incidents, from a folder that is thrown away afterwards."
        )
        {
            ServerFlags.Urls(),
            new Option<bool>(NoOpen) { Description = "Do not open a browser." },
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var urls = ServerFlags.CheckUrls(parsed.Given("--urls") ?? FindFreeUrl());
        await using var inbox = await DemoInbox.Start(cancellation);
        using var samples = new SampleRepository(terminal.Clock.GetUtcNow());

        var file = Path.Join(samples.Cards.Root, Database.DefaultFile);
        var visitor = await SampleData.Load(samples.Cards, file, terminal.Clock.GetUtcNow(), inbox.Url, cancellation);

        await using var database = await Database.Open(file, terminal.Clock);
        var options = new ServerOptions(samples.Cards, database, urls, CreateSettings(inbox), inbox.Variable);
        await using var app = RunCardsServer.Create(options);
        return await new ServerRunner(app, terminal).Run(Welcome, cancellation);

        void Welcome(string url)
        {
            var signInLink = $"{url}/sign-in?link={visitor.LinkSecret}";
            terminal.Out.WriteLine($"Sign in to edit:  {signInLink}");
            terminal.Out.WriteLine($"API token:        {visitor.ApiToken}");
            terminal.Note(
                "Try it: search for \"card gateway\" and use the card in the open incident. "
                    + "Then, in the console, resolve it, close a review and score readiness."
            );
            terminal.Note($"The API is at {url}/swagger, and edits to the cards in {samples.Cards.Root} show at once.");
            if (terminal.IsInteractive && !parsed.GetValue<bool>(NoOpen))
                OpenBrowser(signInLink, terminal);
        }
    }

    private static IConfigurationRoot CreateSettings(DemoInbox inbox)
    {
        var defaults = new Dictionary<string, string?>
        {
            ["Site:Public"] = "true",
            ["StatusPage:Enabled"] = "true",
            ["Logging:Format"] = "text",
            ["Logging:LogLevel:Default"] = "Warning",
        };
        var settings = new ConfigurationBuilder()
            .AddInMemoryCollection(defaults)
            .AddEnvironmentVariables("RUNCARDS_")
            .Build();

        // Its own inbox is all that the demo checks, beside what the user allows.
        settings["Checks:AllowedTargets:demo"] = new Uri(inbox.Url).Authority;
        return settings;
    }

    private static string FindFreeUrl()
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, new Uri(ServerFlags.DefaultUrl).Port);
            listener.Start();
            return ServerFlags.DefaultUrl;
        }
        catch (SocketException)
        {
            return "http://127.0.0.1:0";
        }
    }

    private static void OpenBrowser(string url, Terminal terminal)
    {
        // Without a desktop, the opener would start a text browser on top of this terminal.
        var displays = terminal.Variable("DISPLAY") + terminal.Variable("WAYLAND_DISPLAY");
        if (OperatingSystem.IsLinux() && displays.Length == 0)
            return;

        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The address has been printed.
        }
    }
}
