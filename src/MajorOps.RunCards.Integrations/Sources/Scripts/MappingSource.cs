using System.Text.Json;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

internal sealed class MappingSource(FileFields fields, RuleFiles files)
    : RuleSource(fields, JobKind.Mapping, files.Read("file", fields["file"], Mapping.Check))
{
    private static readonly string[] Reserved = ["Status", "Severity", "Title", "Description", "CorrelationId"];

    // The only question is for the previous incident's attributes.
    protected override async Task<object?> Answer(
        JsonElement question,
        int count,
        Surroundings around,
        CancellationToken cancellation
    ) =>
        around.Previous is null || await around.Previous(Alert.Short(question.GetString()!)) is not { } it
            ? null
            : Loose.LabelsOf([
                ("Status", it.Status.ToString()),
                (
                    "Severity",
                    it.Severity switch
                    {
                        AlertSeverity.Low => "Minor",
                        AlertSeverity.Medium => "Warning",
                        var other => other.ToString(),
                    }
                ),
                ("Title", it.Title),
                ("Description", it.Description),
                ("CorrelationId", it.Key),
                .. it.Labels.Select(label => (label.Key, label.Value)),
            ]);

    protected override IEnumerable<Alert> AlertsOf(Loose result)
    {
        var values = new Dictionary<string, string>(result.Labels(), StringComparer.OrdinalIgnoreCase);
        var status = Need("Status", "Open or Resolved", text =>
            Enum.GetValues<AlertStatus>()
                .Cast<AlertStatus?>()
                .FirstOrDefault(known => text.Equals(known.ToString(), StringComparison.OrdinalIgnoreCase))
        );
        var severity = Need("Severity", "Minor, Warning or Critical", Loose.SeverityOf);
        var labels = values
            .Where(pair => !Reserved.Contains(pair.Key, StringComparer.OrdinalIgnoreCase))
            .ToDictionary();

        // Status and severity stay out of the hash, or no alert could ever be cleared.
        var key = values.GetValueOrDefault("CorrelationId")
            ?? Alert.Hash(
                values
                    .Where(pair => pair.Key.ToLowerInvariant() is not ("status" or "severity"))
                    .Select(pair => $"{pair.Key}={pair.Value}")
                    .Order(StringComparer.Ordinal)
            );
        yield return new(key, status, severity, values.GetValueOrDefault("Title") ?? Name)
        {
            Description = values.GetValueOrDefault("Description"),
            Labels = labels,
            Links = [.. labels.Values],
        };

        T Need<T>(string name, string choices, Func<string, T?> read)
            where T : struct =>
            values.TryGetValue(name, out var text)
                ? read(text.Trim())
                    ?? throw new PayloadException(
                        $"The mapping gave {Prose.Quote(text)} for {name}, which must be {choices}."
                    )
                : throw new PayloadException($"The mapping gave no {name} for this payload.");
    }
}
