using MajorOps.RunCards.Server.Features.Alerts;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Reads whom alerts ask for by name.</summary>
internal static class AlertRecipients
{
    private const int MaxNames = 20;
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public static IEnumerable<string> ListNames(IReadOnlyList<StoredAlert> alerts) =>
        alerts
            .SelectMany(alert => alert.Labels)
            .Where(label => AlertLabels.Recipients.Contains(label.Key, StringComparer.OrdinalIgnoreCase))
            .SelectMany(label => ReadNames(label.Value))
            .Where(name => NameKey.For(name).Length > 0)
            .Distinct()
            .Take(MaxNames);

    // The whole text comes first, for a team with a comma in its name. xMatters writes a device as "name|device".
    private static IEnumerable<string> ReadNames(string text) =>
        [text, .. text.Split([',', ';'], Tidy).Select(name => name.Split('|')[0].Trim())];
}
