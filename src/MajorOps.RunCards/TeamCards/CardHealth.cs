using System.Text.Json.Serialization;

namespace MajorOps.RunCards.TeamCards;

/// <summary>The outcome of a monitor's check.</summary>
[JsonConverter(typeof(UpperSnakeCaseEnum<CheckStatus>))]
internal enum CheckStatus
{
    Up,
    Down,

    /// <summary>Up, but not for long: a certificate or domain is about to expire.</summary>
    Warning,
    NotChecked,
}

/// <summary>What a monitor last found. The status is null until its first check.</summary>
internal sealed record MonitorState(
    string Id,
    string Name,
    CheckStatus? Status,
    DateTimeOffset? CheckedAt,
    int? ResponseTime,
    string? Reason,
    bool IsPaused
);

/// <summary>A link on a card that led nowhere when it was last checked.</summary>
internal sealed record DeadLink(string Url, string Reason, DateTimeOffset CheckedAt);

/// <summary>Whether a card's application is up, and which of its links lead nowhere.</summary>
internal sealed record CardHealth(
    string RunCardId,
    IReadOnlyList<MonitorState> Monitors,
    IReadOnlyList<DeadLink> DeadLinks
);
