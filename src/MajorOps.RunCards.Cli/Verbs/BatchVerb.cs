using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Readiness;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal sealed class BatchVerb(AgencySync sync, BatchJob batch, Terminal terminal)
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("batch", "Mark stale cards and score every agency, as the server does each hour.")
        {
            Flags.Root(),
            ServerFlags.Db(),
            Flags.Format("text", "json"),
            Flags.Now(),
        };
        command.SetAction((parsed, cancellation) => Run(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var repository = parsed.Repository(terminal);
        DateTimeOffset? trialAt = parsed.Given("--now") is null ? null : parsed.Instant(terminal);

        await using var database = await parsed.OpenDatabase(terminal, repository);
        await using var server = new OfflineServer(database, repository);
        var result = await server.Create<BatchVerb>(terminal).SyncAndScore(trialAt, cancellation);

        var asJson = parsed.Format == "json";
        terminal.Out.WriteLine(asJson ? JsonSerializer.Serialize(result, JsonFormat.Indented) : Describe(result));
        if (trialAt is not null)
            terminal.Note("This run was on a made-up clock. The next ordinary run undoes it.");
        return ExitCode.Success;
    }

    private static string Describe(BatchResult result) =>
        $"Scored {Prose.Count(result.Agencies, "agency", "agencies")} as of {Prose.DateAndTime(result.ComputedAt)}. "
        + $"Marked {Prose.Count(result.MarkedStale, "card")} stale and {result.MarkedActive} active.";

    private async Task<BatchResult> SyncAndScore(DateTimeOffset? trialAt, CancellationToken cancellation)
    {
        var synced = await sync.Run(pull: false, force: false, cancellation);
        foreach (var error in synced.Errors)
            terminal.Note($"warning: {error.File}:{error.Line}:{error.Column}: {error.Code}: {error.Message}");
        if (synced.Skipped is not null)
            terminal.Note($"warning: {synced.Skipped}");

        return await batch.Run(trialAt, cancellation);
    }
}
