using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using MajorOps.RunCards.Server;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class DemoVerb
{
    public static Command Create(Terminal terminal)
    {
        var noOpen = new Option<bool>("--no-open") { Description = "Do not open a browser." };
        var command = new Command("demo", "Host the site on sample cards, in a folder that is thrown away afterwards.") { ServerRunner.Urls(), noOpen };
        command.SetAction(async (parsed, cancellation) =>
        {
            using var samples = new SampleRepository(terminal.Clock.GetUtcNow());
            var options = new ServerOptions(samples.Cards, parsed.Given("--urls") ?? FreeUrl(), terminal.Clock);
            return await ServerRunner.Run(options, terminal, url =>
            {
                terminal.Note($"Try typing \"payroll is down\". Edits to the cards in {samples.Cards.Root} show at once.");
                if (terminal.IsInteractive && !parsed.GetValue(noOpen))
                    OpenBrowser(url, terminal);
            }, cancellation);
        });
        return command;
    }

    private static string FreeUrl()
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, new Uri(ServerRunner.DefaultUrl).Port);
            probe.Start();
            return ServerRunner.DefaultUrl;
        }
        catch (SocketException)
        {
            return "http://127.0.0.1:0";
        }
    }

    private static void OpenBrowser(string url, Terminal terminal)
    {
        // Without a desktop, the opener would start a text browser on top of this terminal.
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(terminal.Variable("DISPLAY") + terminal.Variable("WAYLAND_DISPLAY")))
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
