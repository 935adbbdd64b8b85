using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

[JsonConverter(typeof(CamelCaseEnum<AlertStatus>))]
internal enum AlertStatus { Open, Resolved }

[JsonConverter(typeof(NamedEnum<AlertSeverity>))]
internal enum AlertSeverity { Low, Medium, High, Critical }

/// <summary>The one shape that every sender's payload becomes. One <paramref name="Key"/> is one alert, however often it is sent.</summary>
internal sealed record Alert(string Key, AlertStatus Status, AlertSeverity Severity, string Title)
{
    private const int LongestKey = 200;
    private const int MostLabels = 100;
    private const int MostLinks = 20;

    public string? Description { get; init; }

    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<string> Links { get; init; } = [];

    /// <summary>Null when the sender does not say. It tells one episode from the next.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>Alerts of one group share an incident.</summary>
    public string? Group { get; init; }

    public static string Hash(IEnumerable<string?> parts) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))).AsSpan(0, 16));

    public static string Short(string key) => key.Length <= LongestKey && Words.Printable(key) == key ? key : Hash([key]);

    public static string Line(string? text, int most) => Prose.Cut(Words.OneLine(text ?? ""), most);

    /// <summary>Within the limits of what is stored and shown, whatever was sent.</summary>
    public Alert Tidy() => this with
    {
        Key = Short(Key),
        Group = Group is null ? null : Short(Group),
        Title = Line(Title, 300) is { Length: > 0 } title ? title : Short(Key),
        Description = Description is null ? null : Prose.Cut(Words.Printable(Description).Trim(), 10_000),
        Labels = Labels.Select(label => (Name: Line(label.Key, 200), Value: Prose.Cut(Words.Printable(label.Value), 2000))).DistinctBy(label => label.Name).Take(MostLabels).ToDictionary(),
        Links = [.. Links.Where(link => link.Length <= 4000 && Urls.IsWeb(link)).Distinct().Take(MostLinks)],
    };
}

[JsonConverter(typeof(NamedEnum<MirroredStatus>))]
internal enum MirroredStatus { Active, Monitoring, Resolved }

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
internal enum PageStep { Delivered, Accepted, Other }

/// <summary>Something that happened to a page in another tool.</summary>
/// <param name="Step">What it means for the page's times.</param>
/// <param name="At">When.</param>
/// <param name="Summary">For the timeline.</param>
/// <param name="Targets">Groups and people, of which one may be a team here.</param>
/// <param name="References">Ids and property values, of which one may name the incident.</param>
internal sealed record PageNews(PageStep Step, DateTimeOffset? At, string Summary, IReadOnlyList<string> Targets, IReadOnlyList<string> References);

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
    public string InWords() => Alert.Line(
        Alerts is [var first, ..] ? $"{(first.Status == AlertStatus.Open ? first.Severity : "Cleared")}: {first.Title}{(Alerts.Count > 1 ? $", and {Alerts.Count - 1} more" : "")}"
        : Incidents is [var incident, ..] ? $"{incident.Status}: {incident.Title}"
        : Change?.Summary ?? Page?.Summary ?? (Log is [var only] && Error is null ? only : "No alert"),
        300);

    public static News Nothing(string why) => new() { Log = [why] };
}

/// <summary>A payload cannot be read. The message is kept with it.</summary>
internal sealed class PayloadException(string message) : Exception(message);
