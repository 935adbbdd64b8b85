using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>The alert's own shape: one, a list, or a list under <c>alerts</c>. Plain text is an alert whose first line is its title.</summary>
internal sealed class Generic(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body) => News.Of((body["alerts", "alert"] is { IsList: true } or { IsObject: true } ? body["alerts", "alert"] : body).Items.Select(Read));

    private Alert Read(Loose it)
    {
        if (!it.IsObject)
        {
            var lines = (it.Text ?? throw new PayloadException("An alert needs a 'title' or a 'key'.")).Trim().Split('\n', 2);
            return new(lines[0].Trim(), AlertStatus.Open, Or(null), lines[0]) { Description = lines.ElementAtOrDefault(1) };
        }

        var key = it["key", "title"].Text ?? throw new PayloadException("An alert needs a 'title' or a 'key'.");
        if (it["severity"] is { Text: { } severity, Severity: null })
            throw new PayloadException($"'severity' cannot be {Prose.Quote(severity)}. Use Low, Medium, High or Critical.");
        if (it["startedAt"] is { Text: { } time, Time: null } && !time.StartsWith("0001", StringComparison.Ordinal))
            throw new PayloadException($"'startedAt' cannot be {Prose.Quote(time)}. Give an instant such as 2027-01-15T20:00:00Z.");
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
