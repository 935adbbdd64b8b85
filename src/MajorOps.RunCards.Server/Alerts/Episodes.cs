using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>What a message does to its alert. Senders repeat themselves and arrive out of order, so times decide and not arrival.</summary>
internal static class Episodes
{
    /// <summary>The alert afterwards, or null when the message is about an episode that is over.</summary>
    public static StoredAlert? After(
        StoredAlert? before,
        Alert sent,
        DateTimeOffset receivedAt,
        string source,
        Func<string> newId
    )
    {
        if (before is not null && IsLate(before, sent, receivedAt))
            return null;
        var isNewEpisode = before is null || (before.Status == AlertStatus.Resolved && sent.Status == AlertStatus.Open);
        var start = sent.StartedAt ?? (before is null ? sent.EndedAt : null);

        // A message that clears an alert often says less of it than the one that raised it.
        var details = sent.Status == AlertStatus.Resolved && before is not null ? before.AsSent() : sent;
        return new()
        {
            Id = before?.Id ?? newId(),
            Source = source,
            Key = sent.Key,
            Group = isNewEpisode ? sent.Group ?? sent.Key : before!.Group,
            Status = sent.Status,
            Severity = details.Severity,
            Title = details.Title,
            Description = details.Description,
            Labels = Pairs.Of(details.Labels),
            Links = [.. details.Links],
            StartedAt =
                isNewEpisode ? start ?? receivedAt
                : !before!.IsDated || start > before.StartedAt ? start ?? before.StartedAt
                : before.StartedAt,
            IsDated = start is not null || (!isNewEpisode && before!.IsDated),
            ResolvedAt = sent.Status == AlertStatus.Open ? null : before?.ResolvedAt ?? sent.EndedAt ?? receivedAt,
            ChangedAt = before?.Status == sent.Status ? before.ChangedAt : receivedAt,
            IncidentId = isNewEpisode ? null : before!.IncidentId,
        };
    }

    // Without a time from the sender, or with a start that has not come yet, only a replay can be told to be old.
    private static bool IsLate(StoredAlert before, Alert sent, DateTimeOffset receivedAt) =>
        !before.IsDated
        || (sent.StartedAt is null && before.StartedAt > receivedAt)
        || (sent.StartedAt ?? sent.EndedAt) is not { } time
            ? receivedAt < before.ChangedAt
        : before.Status == AlertStatus.Resolved && sent.Status == AlertStatus.Open ? time <= before.StartedAt
        : time < before.StartedAt;
}
