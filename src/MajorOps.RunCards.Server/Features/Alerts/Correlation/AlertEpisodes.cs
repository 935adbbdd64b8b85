using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>
/// What a message does to its alert. An episode lasts from firing to clearing.
/// Senders repeat themselves and arrive out of order, so times decide and not arrival.
/// </summary>
internal static class AlertEpisodes
{
    /// <summary>The alert afterwards, or null when the message is about an episode that is over.</summary>
    public static StoredAlert? Apply(
        StoredAlert? before,
        Alert sent,
        DateTimeOffset receivedAt,
        string source,
        Func<string> newId
    )
    {
        if (before is not null && IsLate(before, sent, receivedAt))
            return null;

        var sameEpisode = before is null || FiresAgain(before, sent) ? null : before;
        var sentStart = sent.StartedAt ?? (before is null ? sent.EndedAt : null);
        var isClearing = sent.Status == AlertStatus.Resolved;

        // A message that clears an alert often says less of it than the one that raised it.
        var details = isClearing && before is not null ? before.AsSent() : sent;
        return new StoredAlert
        {
            Id = before?.Id ?? newId(),
            Source = source,
            Key = sent.Key,
            Group = sameEpisode?.Group ?? sent.Group ?? sent.Key,
            Status = sent.Status,
            Severity = details.Severity,
            Title = details.Title,
            Description = details.Description,
            Labels = StringMap.From(details.Labels),
            Links = [.. details.Links],
            StartedAt = ChooseStart(sameEpisode, sentStart, receivedAt),
            IsDated = sentStart is not null || sameEpisode is { IsDated: true },
            ResolvedAt = isClearing ? before?.ResolvedAt ?? sent.EndedAt ?? receivedAt : null,
            ChangedAt = before?.Status == sent.Status ? before.ChangedAt : receivedAt,
            IncidentId = sameEpisode?.IncidentId,
        };
    }

    private static bool FiresAgain(StoredAlert before, Alert sent) =>
        before.Status == AlertStatus.Resolved && sent.Status == AlertStatus.Open;

    private static DateTimeOffset ChooseStart(
        StoredAlert? sameEpisode,
        DateTimeOffset? sentStart,
        DateTimeOffset receivedAt
    )
    {
        if (sameEpisode is null)
            return sentStart ?? receivedAt;
        if (sentStart is { } start && (!sameEpisode.IsDated || start > sameEpisode.StartedAt))
            return start;
        return sameEpisode.StartedAt;
    }

    private static bool IsLate(StoredAlert before, Alert sent, DateTimeOffset receivedAt)
    {
        var sentTime = sent.StartedAt ?? sent.EndedAt;
        var startsInFuture = sent.StartedAt is null && before.StartedAt > receivedAt;

        // Without a time from the sender, or with a start that has not come yet, only a replay can be told to be old.
        if (!before.IsDated || startsInFuture || sentTime is null)
            return receivedAt < before.ChangedAt;

        return FiresAgain(before, sent) ? sentTime <= before.StartedAt : sentTime < before.StartedAt;
    }
}
