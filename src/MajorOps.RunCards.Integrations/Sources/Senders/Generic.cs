using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>The alert's own shape: one, a list, or a list under <c>alerts</c>. Plain text is an alert whose first line is its title.</summary>
internal sealed class Generic(FileFields fields) : Sender(fields)
{
    private static readonly string[] Known =
    [
        "key",
        "title",
        "status",
        "severity",
        "description",
        "labels",
        "links",
        "startedAt",
        "endedAt",
        "group",
    ];

    // One wrong entry must not cost the others their alerts.
    protected override News Interpret(Loose body)
    {
        var (entries, alerts, errors) = (
            (
                body["alerts", "alert"] is { IsList: true } or { IsObject: true } ? body["alerts", "alert"] : body
            ).Items.ToList(),
            new List<Alert>(),
            new List<string>()
        );
        foreach (var (index, entry) in entries.Index())
        {
            try
            {
                alerts.Add(Read(entry));
            }
            catch (PayloadException e)
            {
                errors.Add(entries.Count == 1 ? e.Message : $"Entry {index + 1}: {e.Message}");
            }
        }
        return new()
        {
            Alerts = alerts,
            Error = errors.Count == 0 ? null : Alert.Line(string.Join(' ', errors), 1000),
            Log = [.. entries.Take(10).SelectMany(Doubts).Distinct()],
        };
    }

    private static IEnumerable<string> Doubts(Loose entry) =>
        entry
            .Fields.Take(20)
            .Where(field => !Known.Contains(field.Name) && Suggestion.Nearest(field.Name, Known) is not null)
            .Select(field => $"{Prose.Quote(field.Name)} was passed over.{Suggestion.DidYouMean(field.Name, Known)}")
            .Concat(
                entry["status"] is { Status: AlertStatus.Open, Text: { } status }
                && Words.Squash(status) is not ("open" or "firing")
                    ? [$"The status {Prose.Quote(status)} was taken as open. To clear an alert, send 'resolved'."]
                    : []
            );

    private Alert Read(Loose it)
    {
        if (!it.IsObject)
        {
            var lines = (it.Text ?? throw new PayloadException("An alert needs a 'title' or a 'key'."))
                .Trim()
                .Split('\n', 2);
            return new(lines[0].Trim(), AlertStatus.Open, Or(null), lines[0])
            {
                Description = lines.ElementAtOrDefault(1),
            };
        }

        var key = it["key", "title"].Text ?? throw new PayloadException("An alert needs a 'title' or a 'key'.");
        if (it["severity"] is { Text: { } severity, Severity: null })
            throw new PayloadException(
                $"'severity' cannot be {Prose.Quote(severity)}. Use Low, Medium, High or Critical."
            );
        if (it["startedAt"] is { Text: { } time, Time: null } && !time.StartsWith("0001", StringComparison.Ordinal))
            throw new PayloadException(
                $"'startedAt' cannot be {Prose.Quote(time)}. Give an instant such as 2027-01-15T20:00:00Z."
            );
        return new(key, it["status"].Status, Or(it["severity"].Severity), it["title"].Text ?? key)
        {
            Description = it["description"].Text,
            Labels = it["labels"].Labels(),
            Links = Loose.Links(it["links"]),
            StartedAt = it["startedAt"].Time,
            EndedAt = it["endedAt"].Time,
            Group = it["group"].Text,
        };
    }
}
