using System.Security.Cryptography;
using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>
/// The one shape that every sender's payload becomes. One <paramref name="Key"/> is one alert, however often it is
/// sent.
/// </summary>
internal sealed record Alert(string Key, AlertStatus Status, AlertSeverity Severity, string Title)
{
    private const int HashBytes = 16;
    private const int MaxKeyLength = 200;
    private const int MaxTitleLength = 300;
    private const int MaxDescriptionLength = 10_000;
    private const int MaxLabels = 100;
    private const int MaxLabelNameLength = 200;
    private const int MaxLabelValueLength = 2000;
    private const int MaxLinks = 20;
    private const int MaxLinkLength = 4000;

    public string? Description { get; init; }

    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<string> Links { get; init; } = [];

    /// <summary>Null when the sender does not say. It tells one episode from the next.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>Alerts of one group share an incident.</summary>
    public string? Group { get; init; }

    public static string Hash(IEnumerable<string?> parts)
    {
        var text = string.Join('\n', parts);
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(text));
        return Convert.ToHexStringLower(hash.AsSpan(0, HashBytes));
    }

    /// <summary>A key for an alert that came without one. The order of the labels does not matter.</summary>
    public static string HashLabels(IEnumerable<KeyValuePair<string, string>> labels)
    {
        var lines = labels.Select(label => $"{label.Key}={label.Value}");
        return Hash(lines.Order(StringComparer.Ordinal));
    }

    /// <summary>The key itself if it is short and printable, or else its hash.</summary>
    public static string ShortenKey(string key)
    {
        var isStorable = key.Length <= MaxKeyLength && TextNormaliser.RemoveInvisible(key) == key;
        return isStorable ? key : Hash([key]);
    }

    /// <summary>The text on one line, cut to <paramref name="most"/> characters.</summary>
    public static string ToOneLine(string? text, int most) => Prose.Truncate(TextNormaliser.OneLine(text ?? ""), most);

    /// <summary>A copy within the limits of what is stored and shown, whatever was sent.</summary>
    public Alert Sanitize()
    {
        var key = ShortenKey(Key);
        var title = ToOneLine(Title, MaxTitleLength);
        return this with
        {
            Key = key,
            Group = Group is null ? null : ShortenKey(Group),
            Title = title.Length > 0 ? title : key,
            Description = LimitDescription(Description),
            Labels = LimitLabels(Labels),
            Links = [.. Links.Where(IsSafeLink).Distinct().Take(MaxLinks)],
        };
    }

    private static string? LimitDescription(string? description)
    {
        if (description is null)
            return null;

        var printable = TextNormaliser.RemoveInvisible(description).Trim();
        return Prose.Truncate(printable, MaxDescriptionLength);
    }

    private static Dictionary<string, string> LimitLabels(IReadOnlyDictionary<string, string> labels)
    {
        var kept = new Dictionary<string, string>();
        foreach (var (name, value) in labels)
        {
            var shortName = ToOneLine(name, MaxLabelNameLength);
            var shortValue = Prose.Truncate(TextNormaliser.RemoveInvisible(value), MaxLabelValueLength);
            kept.TryAdd(shortName, shortValue);
            if (kept.Count == MaxLabels)
                break;
        }
        return kept;
    }

    private static bool IsSafeLink(string link) =>
        link.Length <= MaxLinkLength && Urls.IsWeb(link) && !Urls.HasPassword(link);
}
