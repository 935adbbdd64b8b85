using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

[JsonConverter(typeof(CamelCaseEnum<AlertStatus>))]
internal enum AlertStatus
{
    Open,
    Resolved,
}

[JsonConverter(typeof(NamedEnum<AlertSeverity>))]
internal enum AlertSeverity
{
    Low,
    Medium,
    High,
    Critical,
}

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

    public static string Hash(IEnumerable<string?> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))).AsSpan(0, 16));

    public static string Short(string key) =>
        key.Length <= LongestKey && Words.Printable(key) == key ? key : Hash([key]);

    public static string Line(string? text, int most) => Prose.Cut(Words.OneLine(text ?? ""), most);

    /// <summary>Within the limits of what is stored and shown, whatever was sent.</summary>
    public Alert Tidy() =>
        this with
        {
            Key = Short(Key),
            Group = Group is null ? null : Short(Group),
            Title = Line(Title, 300) is { Length: > 0 } title ? title : Short(Key),
            Description = Description is null ? null : Prose.Cut(Words.Printable(Description).Trim(), 10_000),
            Labels = Labels
                .Select(label => (Name: Line(label.Key, 200), Value: Prose.Cut(Words.Printable(label.Value), 2000)))
                .DistinctBy(label => label.Name)
                .Take(MostLabels)
                .ToDictionary(),
            Links =
            [
                .. Links
                    .Where(link => link.Length <= 4000 && Urls.IsWeb(link) && !Urls.HasPassword(link))
                    .Distinct()
                    .Take(MostLinks),
            ],
        };
}
