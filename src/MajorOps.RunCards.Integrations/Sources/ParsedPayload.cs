using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>All that one payload says.</summary>
internal sealed record ParsedPayload
{
    public const int MaxErrorLength = 1000;

    private const int MaxSummaryLength = 300;

    public IReadOnlyList<Alert> Alerts { get; init; } = [];

    public IReadOnlyList<string> Log { get; init; } = [];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Error { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TruncatedGroup? Truncated { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<MirroredIncident>? Incidents { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ServiceChange? Change { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PageActivity? Page { get; init; }

    public static ParsedPayload Of(params IEnumerable<Alert> alerts) => new() { Alerts = [.. alerts] };

    /// <summary>For a payload that is valid but changes nothing.</summary>
    public static ParsedPayload Ignored(string why) => new() { Log = [why] };

    /// <summary>What it holds, in a line.</summary>
    public string Describe() => Alert.ToOneLine(Summarize(), MaxSummaryLength);

    private string Summarize()
    {
        if (Alerts.Count > 0)
            return SummarizeAlerts();
        if (Incidents is [var incident, ..])
            return $"{incident.Status}: {incident.Title}";
        if (Change is not null)
            return Change.Summary;
        if (Page is not null)
            return Page.Summary;
        if (Log.Count == 1 && Error is null)
            return Log[0];

        return "No alert";
    }

    private string SummarizeAlerts()
    {
        var first = Alerts[0];
        var state = first.Status == AlertStatus.Open ? first.Severity.ToString() : "Cleared";
        var others = Alerts.Count > 1 ? $", and {Alerts.Count - 1} more" : "";
        return $"{state}: {first.Title}{others}";
    }
}
