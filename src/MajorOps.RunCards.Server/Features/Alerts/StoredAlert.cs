using System.Text.Json.Serialization;
using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>An alert as it stands. Open and in no incident, it is on the watch list.</summary>
internal sealed record StoredAlert
{
    public required string Id { get; init; }

    public required string Source { get; init; }

    public required string Key { get; init; }

    public required string Group { get; init; }

    public required AlertStatus Status { get; init; }

    public required AlertSeverity Severity { get; init; }

    public required string Title { get; init; }

    public string? Description { get; init; }

    public StringMap Labels { get; init; } = [];

    public StringList Links { get; init; } = [];

    public required DateTimeOffset StartedAt { get; init; }

    /// <summary>Whether the sender gave the start time. If not, it is when the alert arrived.</summary>
    [JsonIgnore]
    public bool IsDated { get; init; }

    public DateTimeOffset? ResolvedAt { get; init; }

    [JsonIgnore]
    public DateTimeOffset ChangedAt { get; init; }

    public string? IncidentId { get; init; }

    public Alert AsSent() =>
        new(Key, Status, Severity, Title)
        {
            Description = Description,
            Labels = Labels,
            Links = Links,
            StartedAt = IsDated ? StartedAt : null,
            Group = Group,
        };
}

/// <summary>Which alerts a list holds.</summary>
internal sealed record AlertFilter(
    string? Source = null,
    AlertStatus? Status = null,
    string? IncidentId = null,
    bool IsWatched = false
);

/// <summary>How many alerts an incident has.</summary>
internal sealed record AlertCount(int Open, int All);
