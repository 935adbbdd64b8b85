using System.CommandLine;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class ProbeVerb
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    public static Command Create(Terminal terminal)
    {
        var location = Flags.Text(
            "--location",
            "NAME",
            "What this place is called, as in a monitor's checkLocationIds."
        );
        location.Required = true;
        var once = new Option<bool>("--once")
        {
            Description = "Check each of this location's monitors now, print the results and end.",
        };
        var command = new Command(
            "probe",
            "Run the server's checks from this place too. It needs a MIM's token, and its own Checks:AllowedTargets."
        )
        {
            ServerClient.Flag(required: true),
            location,
            Flags.Text("--region", "TEXT", "Shown beside the location's name."),
            once,
            ServerFlags.Config(),
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var prober = new Prober(
                    ChecksSettings.From(parsed.Configuration(terminal)),
                    terminal.Variable,
                    terminal.Clock
                );
                using var client = new ServerClient(parsed.Given("--server")!, terminal);
                if (prober.Gate.IsShut)
                    terminal.Note(
                        "warning: Checks:AllowedTargets is empty here, so nothing will be checked. Set RUNCARDS_Checks__AllowedTargets."
                    );
                await new Location(
                    client,
                    prober,
                    terminal,
                    $"locations/{Uri.EscapeDataString(parsed.Given("--location")!)}",
                    parsed.Given("--region")
                ).Serve(parsed.GetValue(once), cancellation);
                return ExitCode.Success;
            }
        );
        return command;
    }

    /// <summary>Starts what the server has started, and reports each result as it comes.</summary>
    private sealed class Location(ServerClient client, Prober prober, Terminal terminal, string path, string? region)
    {
        private readonly Dictionary<string, Task<RemoteResult>> _running = [];
        private readonly Dictionary<string, RemoteResult> _printed = [];
        private long? _since;

        public async Task Serve(bool once, CancellationToken cancellation)
        {
            for (
                string? trouble = null;
                !cancellation.IsCancellationRequested;
                await Task.Delay(Tick, terminal.Clock, cancellation)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
            )
            {
                try
                {
                    await Start(cancellation);
                    await Task.WhenAll(once ? _running.Values : []);
                    await Report(cancellation);
                    if (once)
                        return;
                    trouble = null;
                }
                catch (ServerAwayException away) when (!once)
                {
                    if (trouble != away.Message)
                        terminal.Note($"warning: {away.Message} Trying again.");
                    trouble = away.Message;
                }
            }
        }

        private async Task Start(CancellationToken cancellation)
        {
            var (items, since) = await client.Call<Assignments>(
                HttpMethod.Get,
                $"{path}/assignments{(_since is null ? "" : $"?since={_since}")}",
                null,
                cancellation
            );
            if (_since is null)
                terminal.Note(
                    $"This location has {Prose.Count(items.Count, "monitor")}. Others join it with checkLocationsEnabled."
                );
            _since = since;
            foreach (
                var (id, plan) in items
                    .Where(item => !_running.ContainsKey(item.MonitorId))
                    .Take(prober.Settings.Concurrency - _running.Count)
            )
                _running[id] = Check(id, plan, cancellation);
        }

        private async Task<RemoteResult> Check(string id, CheckPlan plan, CancellationToken cancellation)
        {
            var result = await prober.Run(plan, cancellation);
            var report = new RemoteResult(
                id,
                result.Status,
                result.ResponseTime,
                result.StatusCode,
                result.ErrorMessage
            );
            lock (_printed)
            {
                if (_printed.GetValueOrDefault(id)?.Status != result.Status)
                    terminal.Out.WriteLine(
                        $"{Prose.Time(terminal.Clock.GetUtcNow())} {plan.Url ?? id} {result.Status}. {result.ErrorMessage}".Trim()
                    );
                terminal.Out.Flush();
                return _printed[id] = report;
            }
        }

        // A result that could not be sent is dropped, because it would soon be out of date.
        private async Task Report(CancellationToken cancellation)
        {
            var results = await Task.WhenAll(_running.Values.Where(check => check.IsCompleted).ToList());
            foreach (var result in results)
                _running.Remove(result.MonitorId);
            foreach (var some in results.Chunk(500))
                await client.Send(HttpMethod.Post, $"{path}/results", new RemoteResults(some, region), cancellation);
        }
    }
}
