using System.CommandLine;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Monitors;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class ProbeVerb
{
    public static Command Create(Terminal terminal)
    {
        var location = Flags.Text(
            "--location",
            "NAME",
            "What this place is called, as in a monitor's checkLocationIds."
        );
        location.Required = true;

        var command = new Command(
            "probe",
            "Run the server's checks from this place too. It needs a MIM's token, and its own Checks:AllowedTargets."
        )
        {
            ServerClient.Flag(required: true),
            location,
            Flags.Text("--region", "TEXT", "Shown beside the location's name."),
            new Option<bool>("--once")
            {
                Description = "Check each of this location's monitors now, print the results and end.",
            },
            ServerFlags.Config(),
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var settings = ChecksSettings.From(parsed.Configuration(terminal));
        using var prober = new Prober(settings, terminal.Variable, terminal.Clock);
        using var server = new ServerClient(parsed.Given("--server")!, terminal);
        if (prober.EgressGuard.AllowsNothing)
        {
            terminal.Note(
                "warning: Checks:AllowedTargets is empty here, so nothing will be checked. "
                    + "Set RUNCARDS_Checks__AllowedTargets."
            );
        }

        var location = new ProbeLocation(
            server,
            prober,
            terminal,
            parsed.Given("--location")!,
            parsed.Given("--region")
        );
        if (parsed.GetValue<bool>("--once"))
            await location.CheckOnce(cancellation);
        else
            await location.CheckUntilStopped(cancellation);
        return ExitCode.Success;
    }
}
