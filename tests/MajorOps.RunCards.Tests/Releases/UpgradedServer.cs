using MajorOps.RunCards.Cli;
using Microsoft.Extensions.Time.Testing;

namespace MajorOps.RunCards.Tests.Releases;

/// <summary>Today's <c>runcards serve</c> on a release's data. Its clock stands still, so nothing falls due.</summary>
internal sealed class UpgradedServer : IAsyncDisposable
{
    // What scripts/pin-release gives to every channel and source.
    private const string Secret = "sample-secret-0142";

    private readonly CancellationTokenSource _stop = new();
    private readonly Receiver _inbox;
    private Task<int> _serving = Task.FromResult(0);

    private UpgradedServer(Receiver inbox) => _inbox = inbox;

    public string Url { get; private set; } = "";

    public static async Task<UpgradedServer> Start(Workspace cards, PinnedDatabase database, DateTimeOffset instant)
    {
        var inbox = await Receiver.Start();
        var server = new UpgradedServer(inbox);
        var output = new AddressWatcher();
        var errors = new StringWriter();
        var clock = new FakeTimeProvider(instant);
        var terminal = new Terminal(output, errors, cards.Root, server.Variable, clock, IsInteractive: false);

        string[] arguments = ["serve", "--db", database.Target, "--urls", "http://127.0.0.1:0"];
        server._serving = Tool.Run(arguments, terminal, server._stop.Token);
        await Task.WhenAny(output.Address, server._serving);
        if (!output.Address.IsCompleted)
        {
            await server.DisposeAsync();
            Assert.Fail($"The server did not start on the release's data: {errors}");
        }

        server.Url = await output.Address;
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _serving;
        _stop.Dispose();
        await _inbox.DisposeAsync();
    }

    private string? Variable(string name)
    {
        if (name.StartsWith("RUNCARDS_", StringComparison.Ordinal))
            return null;
        return name.EndsWith("_URL", StringComparison.Ordinal) ? _inbox.Url : Secret;
    }

    /// <summary>Takes the server's output, and finds the address that it prints once it is listening.</summary>
    private sealed class AddressWatcher : StringWriter
    {
        private readonly TaskCompletionSource<string> _address = new(
            TaskCreationOptions.RunContinuationsAsynchronously
        );

        public Task<string> Address => _address.Task;

        public override void Flush()
        {
            var words = ToString().Split();
            var address = words.FirstOrDefault(word => word.StartsWith("http://", StringComparison.Ordinal));
            if (address is not null)
                _address.TrySetResult(address);
        }
    }
}
