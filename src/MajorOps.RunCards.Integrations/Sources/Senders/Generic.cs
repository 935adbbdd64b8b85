using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>
/// The alert's own shape: one, a list, or a list under <c>alerts</c>. Plain text is an alert whose first line is its
/// title.
/// </summary>
internal sealed class Generic(FileFields fields) : Sender(fields)
{
    private const int MaxEntriesWithWarnings = 10;
    private const int MaxFieldsWithWarnings = 20;
    private const string MissingTitle = "An alert needs a 'title' or a 'key'.";

    private static readonly string[] KnownFields =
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

    protected override ParsedPayload Parse(LenientJson body)
    {
        var entries = ListEntries(body);
        var alerts = new List<Alert>();
        var errors = new List<string>();
        for (var index = 0; index < entries.Count; index++)
        {
            // One wrong entry must not cost the others their alerts.
            try
            {
                var entry = entries[index];
                alerts.Add(entry.IsObject ? ReadObject(entry) : ReadPlainText(entry));
            }
            catch (PayloadException e)
            {
                errors.Add(entries.Count == 1 ? e.Message : $"Entry {index + 1}: {e.Message}");
            }
        }

        var warnings = entries.Take(MaxEntriesWithWarnings).SelectMany(FindWarnings);
        return new ParsedPayload
        {
            Alerts = alerts,
            Error = errors.Count == 0 ? null : Alert.ToOneLine(string.Join(' ', errors), ParsedPayload.MaxErrorLength),
            Log = [.. warnings.Distinct()],
        };
    }

    private static List<LenientJson> ListEntries(LenientJson body)
    {
        var wrapped = body["alerts", "alert"];
        var entries = wrapped.IsList || wrapped.IsObject ? wrapped : body;
        return [.. entries.Items];
    }

    private Alert ReadPlainText(LenientJson entry)
    {
        var text = entry.Text ?? throw new PayloadException(MissingTitle);
        var lines = text.Trim().Split('\n', 2);
        var title = lines[0];
        return new Alert(title.Trim(), AlertStatus.Open, DefaultSeverity, title)
        {
            Description = lines.ElementAtOrDefault(1),
        };
    }

    private Alert ReadObject(LenientJson entry)
    {
        var key = entry["key", "title"].Text ?? throw new PayloadException(MissingTitle);
        var severity = ReadSeverity(entry["severity"]) ?? DefaultSeverity;
        var startedAt = ReadStartedAt(entry["startedAt"]);
        var status = entry["status"].Status;
        var title = entry["title"].Text ?? key;
        return new Alert(key, status, severity, title)
        {
            Description = entry["description"].Text,
            Labels = entry["labels"].ToLabels(),
            Links = LenientJson.ReadLinks(entry["links"]),
            StartedAt = startedAt,
            EndedAt = entry["endedAt"].Time,
            Group = entry["group"].Text,
        };
    }

    private static AlertSeverity? ReadSeverity(LenientJson field)
    {
        if (field.Text is not { } text)
            return null;

        return field.Severity
            ?? throw new PayloadException(
                $"'severity' cannot be {Prose.Quote(text)}. Use Low, Medium, High or Critical."
            );
    }

    private static DateTimeOffset? ReadStartedAt(LenientJson field)
    {
        if (field.Text is not { } text)
            return null;
        if (field.Time is { } time)
            return time;

        // Go writes the year 1 for a time that is not set.
        if (text.StartsWith("0001", StringComparison.Ordinal))
            return null;

        throw new PayloadException(
            $"'startedAt' cannot be {Prose.Quote(text)}. Give an instant such as 2027-01-15T20:00:00Z."
        );
    }

    private static IEnumerable<string> FindWarnings(LenientJson entry)
    {
        foreach (var field in entry.Fields.Take(MaxFieldsWithWarnings))
        {
            if (!IsMisspelled(field.Name))
                continue;

            var suggestion = Suggestion.DidYouMean(field.Name, KnownFields);
            yield return $"{Prose.Quote(field.Name)} was passed over.{suggestion}";
        }

        if (entry["status"].Text is { } status && IsUnknownStatus(status))
            yield return $"The status {Prose.Quote(status)} was taken as open. To clear an alert, send 'resolved'.";
    }

    private static bool IsMisspelled(string name) =>
        !KnownFields.Contains(name) && Suggestion.Nearest(name, KnownFields) is not null;

    private static bool IsUnknownStatus(string status) =>
        AlertWords.ParseStatus(status) == AlertStatus.Open
        && TextNormaliser.ToComparisonKey(status) is not ("open" or "firing");
}
