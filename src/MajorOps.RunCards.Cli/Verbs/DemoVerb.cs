using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Storage;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class DemoVerb
{
    public static Command Create(Terminal terminal)
    {
        var noOpen = new Option<bool>("--no-open") { Description = "Do not open a browser." };
        var command = new Command(
            "demo",
            "Serve sample cards and incidents, from a folder that is thrown away afterwards."
        )
        {
            ServerFlags.Urls(),
            noOpen,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var urls = ServerRunner.CheckUrls(parsed.Given("--urls") ?? FreeUrl());
                await using var inbox = await DemoInbox.Start(cancellation);
                var settings = new ConfigurationBuilder()
                    .AddInMemoryCollection([
                        new("Site:Public", "true"),
                        new("StatusPage:Enabled", "true"),
                        new("Logging:Format", "text"),
                        new("Logging:LogLevel:Default", "Warning"),
                    ])
                    .AddEnvironmentVariables("RUNCARDS_")
                    .Build();

                // Its own inbox is all that the demo checks, beside what the user allows.
                settings["Checks:AllowedTargets:demo"] = new Uri(inbox.Url).Authority;
                using var samples = new SampleRepository(terminal.Clock.GetUtcNow());
                var file = Path.Join(samples.Cards.Root, Database.DefaultFile);
                var (link, token) = await new SampleData(samples.Cards, terminal.Clock.GetUtcNow()).Load(
                    file,
                    inbox.Url,
                    cancellation
                );
                await using var database = await Database.Open(file, terminal.Clock);
                await using var app = RunCardsServer.Create(
                    new(samples.Cards, database, urls, settings, inbox.Variable)
                );

                return await ServerRunner.Run(
                    app,
                    terminal,
                    url =>
                    {
                        terminal.Out.WriteLine($"Sign in to edit:  {url}/sign-in?link={link}");
                        terminal.Out.WriteLine($"API token:        {token}");
                        terminal.Note(
                            "Try it: search for \"card gateway\" and use the card in the open incident. Then, in the console, resolve it, close a review and score readiness."
                        );
                        terminal.Note(
                            $"The API is at {url}/swagger, and edits to the cards in {samples.Cards.Root} show at once."
                        );
                        if (terminal.IsInteractive && !parsed.GetValue(noOpen))
                            OpenBrowser($"{url}/sign-in?link={link}", terminal);
                    },
                    cancellation
                );
            }
        );
        return command;
    }

    private static string FreeUrl()
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, new Uri(ServerFlags.DefaultUrl).Port);
            probe.Start();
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
        if (
            OperatingSystem.IsLinux()
            && string.IsNullOrEmpty(terminal.Variable("DISPLAY") + terminal.Variable("WAYLAND_DISPLAY"))
        )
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
