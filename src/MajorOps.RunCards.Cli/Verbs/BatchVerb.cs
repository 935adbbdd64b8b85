using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Readiness;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.Logging.Abstractions;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class BatchVerb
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
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var (repository, trialAt) = (
                    parsed.Repository(terminal),
                    parsed.Given("--now") is null ? (DateTimeOffset?)null : parsed.Instant(terminal)
                );
                await using var database = await parsed.OpenDatabase(terminal, repository);
                using var sync = new AgencySync(repository, database, NullLogger<AgencySync>.Instance);
                var synced = await sync.Run(pull: false, force: false, cancellation);
                foreach (
                    var warning in synced
                        .Errors.Select(error =>
                            $"{error.File}:{error.Line}:{error.Column}: {error.Code}: {error.Message}"
                        )
                        .Append(synced.Skipped)
                        .OfType<string>()
                )
                    terminal.Note($"warning: {warning}");

                var result = await Batch.Run(database, sync.Files.Settings, trialAt, cancellation);
                terminal.Out.WriteLine(
                    parsed.Format == "json"
                        ? JsonSerializer.Serialize(result, JsonFormat.Indented)
                        : $"Scored {Prose.Count(result.Agencies, "agency", "agencies")} as of {Prose.DateAndTime(result.ComputedAt)}. Marked {Prose.Count(result.MarkedStale, "card")} stale and {result.MarkedActive} active."
                );
                if (trialAt is not null)
                    terminal.Note("This run was on a made-up clock. The next ordinary run undoes it.");
                return ExitCode.Success;
            }
        );
        return command;
    }
}
