using System.CommandLine;
using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class PullVerb
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "pull",
            "Save the server's Tier 2 and 3 cards as runcards/snapshot.json, for build and lookup."
        )
        {
            ServerClient.Flag(required: true),
            Flags.Root(),
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var repository = parsed.Repository(terminal);
                var snapshot = await Pull(parsed.Given("--server")!, repository, terminal, cancellation);
                terminal.Out.WriteLine(
                    $"Saved {Prose.Count(snapshot.RunCards.Count, "card")} to {terminal.ShortPath(repository.SnapshotPath)}"
                );
                return ExitCode.Success;
            }
        );
        return command;
    }

    /// <summary>The last snapshot is replaced only by a whole and readable one.</summary>
    public static async Task<Snapshot> Pull(
        string server,
        CardRepository repository,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        using var client = new ServerClient(server, terminal);
        var answer = await client.Send(HttpMethod.Get, "snapshot", null, cancellation);
        var snapshot = Snapshot.Read(SourceFile.FromBytes(Snapshot.FileName, answer), new(Snapshot.FileName))
            ?? throw client.NotOurs();

        // Indented, so that a repository which commits it gets readable diffs.
        AtomicFile.Write(
            repository.SnapshotPath,
            Encoding.UTF8.GetBytes(JsonSerializer.Serialize(JsonElement.Parse(answer), JsonFormat.Indented) + "\n")
        );
        return snapshot;
    }
}
