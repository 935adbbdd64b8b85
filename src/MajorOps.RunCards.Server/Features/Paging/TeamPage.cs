using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>A team was called: when, and how soon it answered.</summary>
internal sealed record TeamPage
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string TeamId { get; init; }

    /// <summary>As it was when the page was sent.</summary>
    public required string TeamName { get; init; }

    public string? Agency { get; init; }

    public string? ContactName { get; init; }

    public AlarmLevel? AlarmLevel { get; init; }

    public string? Notes { get; init; }

    public required string PagedBy { get; init; }

    public required DateTimeOffset PagedAt { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public DateTimeOffset? ArrivedAt { get; init; }

    public DateTimeOffset? ReleasedAt { get; init; }

    /// <summary>The addresses and channels that it was sent to, in order.</summary>
    public StringList SentTo { get; init; } = [];

    public int Escalations { get; init; }

    /// <summary>When the next contact is called, unless someone answers first.</summary>
    public DateTimeOffset? EscalatesAt { get; init; }

    public bool IsAnswered() => (AcknowledgedAt ?? ArrivedAt ?? ReleasedAt) is not null;
}

[Edits(typeof(TeamPage))]
internal sealed record NewPage(
    [Reads("line")] string? Team = null,
    [Reads("line")] string? TeamId = null,
    [Reads("line")] string? Agency = null,
    [Reads("line")] string? ContactName = null,
    AlarmLevel? AlarmLevel = null,
    [Reads("text", 10_000)] string? Notes = null,
    DateTimeOffset? PagedAt = null,
    DateTimeOffset? AcknowledgedAt = null,
    DateTimeOffset? ArrivedAt = null,
    DateTimeOffset? ReleasedAt = null
);

[Edits(typeof(TeamPage))]
internal sealed record PageChange(
    DateTimeOffset? AcknowledgedAt = null,
    DateTimeOffset? ArrivedAt = null,
    DateTimeOffset? ReleasedAt = null,
    [Reads("line")] string? ContactName = null,
    [Reads("text", 10_000)] string? Notes = null
);
