using System.Text.Json;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>A source whose rule is an <see cref="AllQuietMapping"/>. Each payload is one alert.</summary>
internal sealed class MappingSource(FileFields fields, RuleFiles files)
    : RuleSource(fields, RuleKind.Mapping, files.Read("file", fields["file"], AllQuietMapping.Check))
{
    // Every other attribute is a label.
    private static readonly string[] ReservedNames = ["Status", "Severity", "Title", "Description", "CorrelationId"];

    // The only question is for the previous incident's attributes.
    protected override async Task<object?> AnswerQuestion(
        JsonElement question,
        int questionNumber,
        SourceContext context,
        CancellationToken cancellation
    )
    {
        if (context.FindPrevious is null)
            return null;

        var key = Alert.ShortenKey(question.GetString()!);
        var previous = await context.FindPrevious(key);
        return previous is null ? null : ToAttributes(previous);
    }

    protected override IEnumerable<Alert> ReadAlerts(LenientJson result)
    {
        var attributes = new Dictionary<string, string>(result.ToLabels(), StringComparer.OrdinalIgnoreCase);
        var labels = attributes.Where(attribute => !IsReserved(attribute.Key)).ToDictionary();

        var status = Require(attributes, "Status", "Open or Resolved", ParseStatus);
        var severity = Require(attributes, "Severity", "Minor, Warning or Critical", AlertWords.ParseSeverity);
        var key = attributes.GetValueOrDefault("CorrelationId") ?? MakeKey(attributes);
        var title = attributes.GetValueOrDefault("Title") ?? Name;
        var alert = new Alert(key, status, severity, title)
        {
            Description = attributes.GetValueOrDefault("Description"),
            Labels = labels,

            // Alert.Tidy keeps those that are addresses.
            Links = [.. labels.Values],
        };
        return [alert];
    }

    private static bool IsReserved(string name) => ReservedNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    // Status and severity stay out of the hash, or no alert could ever be cleared.
    private static string MakeKey(Dictionary<string, string> attributes)
    {
        var stable = attributes.Where(attribute => attribute.Key.ToLowerInvariant() is not ("status" or "severity"));
        return Alert.HashLabels(stable);
    }

    private static T Require<T>(
        Dictionary<string, string> attributes,
        string name,
        string choices,
        Func<string, T?> parse
    )
        where T : struct
    {
        if (!attributes.TryGetValue(name, out var text))
            throw new PayloadException($"The mapping gave no {name} for this payload.");
        if (parse(text.Trim()) is not { } value)
            throw new PayloadException($"The mapping gave {Prose.Quote(text)} for {name}, which must be {choices}.");

        return value;
    }

    private static AlertStatus? ParseStatus(string text)
    {
        foreach (var status in Enum.GetValues<AlertStatus>())
        {
            if (text.Equals(status.ToString(), StringComparison.OrdinalIgnoreCase))
                return status;
        }
        return null;
    }

    private static Dictionary<string, string> ToAttributes(Alert alert)
    {
        var attributes = new LabelBuilder();
        attributes.Add("Status", alert.Status.ToString());
        attributes.Add("Severity", ToAllQuietName(alert.Severity));
        attributes.Add("Title", alert.Title);
        attributes.Add("Description", alert.Description);
        attributes.Add("CorrelationId", alert.Key);
        attributes.AddAll(alert.Labels);
        return attributes.Build();
    }

    private static string ToAllQuietName(AlertSeverity severity) =>
        severity switch
        {
            AlertSeverity.Low => "Minor",
            AlertSeverity.Medium => "Warning",
            _ => severity.ToString(),
        };
}
