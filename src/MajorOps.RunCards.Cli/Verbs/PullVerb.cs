using System.CommandLine;
using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards pull</c>: saves the server's Tier 2 and 3 cards in the card repository.</summary>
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
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    /// <summary>Replaces the last snapshot, but only with a whole and readable one.</summary>
    public static async Task<Snapshot> Pull(
        string server,
        CardRepository repository,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        using var client = new ServerClient(server, terminal);
        var json = await client.Send(HttpMethod.Get, "snapshot", body: null, cancellation);

        var file = SourceFile.FromBytes(Snapshot.FileName, json);
        var findings = new FileFindings(Snapshot.FileName);
        var snapshot = Snapshot.Read(file, findings) ?? throw client.NotOurs();

        // Indented, so that a repository which commits it gets readable diffs.
        var indentedJson = JsonSerializer.Serialize(JsonElement.Parse(json), JsonFormat.Indented);
        AtomicFile.Write(repository.SnapshotPath, Encoding.UTF8.GetBytes(indentedJson + "\n"));
        return snapshot;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var repository = parsed.Repository(terminal);
        var server = parsed.Given("--server")!;
        var snapshot = await Pull(server, repository, terminal, cancellation);

        var cards = Prose.Count(snapshot.RunCards.Count, "card");
        terminal.Out.WriteLine($"Saved {cards} to {terminal.ShortPath(repository.SnapshotPath)}");
        return ExitCode.Success;
    }
}
