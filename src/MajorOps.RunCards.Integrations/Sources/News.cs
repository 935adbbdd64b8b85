using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Sources;

[JsonConverter(typeof(NamedEnum<MirroredStatus>))]
internal enum MirroredStatus
{
    Active,
    Monitoring,
    Resolved,
}

/// <summary>An incident as another tool has it.</summary>
internal sealed record MirroredIncident(string ExternalId, string Title, AlertSeverity Severity, MirroredStatus Status)
{
    public string? Description { get; init; }

    public string? CustomerImpact { get; init; }

    public string? BridgeUrl { get; init; }

    public IReadOnlyList<string> Systems { get; init; } = [];

    /// <summary>By the names of our own marks.</summary>
    public IReadOnlyDictionary<string, DateTimeOffset> Marks { get; init; } = new Dictionary<string, DateTimeOffset>();

    /// <summary>Tells a late payload from a new one, where the tool gives it.</summary>
    public DateTimeOffset? UpdatedAt { get; init; }
}

/// <summary>A deploy or other change to some services.</summary>
internal sealed record ServiceChange(string Summary, string? Description, IReadOnlyList<string> Services);

[JsonConverter(typeof(CamelCaseEnum<PageStep>))]
internal enum PageStep
{
    Delivered,
    Accepted,
    Other,
}

/// <summary>Something that happened to a page in another tool.</summary>
/// <param name="Step">What it means for the page's times.</param>
/// <param name="At">When.</param>
/// <param name="Summary">For the timeline.</param>
/// <param name="Targets">Groups and people, of which one may be a team here.</param>
/// <param name="References">Ids and property values, of which one may name the incident.</param>
internal sealed record PageNews(
    PageStep Step,
    DateTimeOffset? At,
    string Summary,
    IReadOnlyList<string> Targets,
    IReadOnlyList<string> References
);

/// <summary>A group of which the payload lists only some alerts, and whether all of it has cleared.</summary>
internal sealed record CutGroup(string Group, bool HasCleared);

/// <summary>All that one payload says.</summary>
internal sealed record News
{
    public IReadOnlyList<Alert> Alerts { get; init; } = [];

    public IReadOnlyList<string> Log { get; init; } = [];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Error { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CutGroup? Truncated { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<MirroredIncident>? Incidents { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ServiceChange? Change { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PageNews? Page { get; init; }

    public static News Of(params IEnumerable<Alert> alerts) => new() { Alerts = [.. alerts] };

    /// <summary>What it holds, in a line.</summary>
    public string InWords() =>
        Alert.Line(
            Alerts is [var first, ..]
                    ? $"{(first.Status == AlertStatus.Open ? first.Severity : "Cleared")}: {first.Title}{(Alerts.Count > 1 ? $", and {Alerts.Count - 1} more" : "")}"
                : Incidents is [var incident, ..] ? $"{incident.Status}: {incident.Title}"
                : Change?.Summary ?? Page?.Summary ?? (Log is [var only] && Error is null ? only : "No alert"),
            300
        );

    public static News Nothing(string why) => new() { Log = [why] };
}

/// <summary>A payload cannot be read. The message is kept with it.</summary>
internal sealed class PayloadException(string message) : Exception(message);
