namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>One stay on the incident. Joining again after leaving is another.</summary>
internal sealed record IncidentParticipant : IIncidentPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    /// <summary>Null for a guest without an account.</summary>
    public string? UserId { get; init; }

    public required string DisplayName { get; init; }

    public required ParticipantRole Role { get; init; }

    public string? Vendor { get; init; }

    public required bool IsExecutive { get; init; }

    public required bool IsSilent { get; init; }

    public required DateTimeOffset JoinedAt { get; init; }

    public DateTimeOffset? LeftAt { get; init; }

    public bool IsOnScene => LeftAt is null;

    /// <summary>Someone who can decide is here now.</summary>
    public bool RapidEscalationFlag => Role == ParticipantRole.Leader && IsOnScene;
}

/// <summary>With neither <paramref name="UserId"/> nor <paramref name="DisplayName"/>, the caller joins.</summary>
[Edits(typeof(IncidentParticipant)), OptionalBody]
internal sealed record Joining(
    ParticipantRole? Role = null,
    [Reads("line", 254)] string? UserId = null,
    [Reads("line")] string? DisplayName = null,
    [Reads("line")] string? Vendor = null,
    bool? IsExecutive = null,
    bool? IsSilent = null,
    DateTimeOffset? JoinedAt = null
);

/// <summary>A stay, and whether it began just now.</summary>
internal sealed record JoinResult(IncidentParticipant Participant, bool IsNew);

[Edits(typeof(IncidentParticipant))]
internal sealed record ParticipantChange(
    ParticipantRole? Role = null,
    [Reads("line")] string? DisplayName = null,
    [Reads("line")] string? Vendor = null,
    bool? IsExecutive = null,
    bool? IsSilent = null,
    DateTimeOffset? LeftAt = null
)
{
    public IncidentParticipant ApplyTo(IncidentParticipant before)
    {
        var role = Role ?? before.Role;
        var isSilentUnlessSaid = role == before.Role ? before.IsSilent : role.IsSilentByDefault();
        return before with
        {
            Role = role,
            DisplayName = DisplayName ?? before.DisplayName,
            Vendor = Vendor ?? before.Vendor,
            IsExecutive = IsExecutive ?? before.IsExecutive,
            IsSilent = IsSilent ?? isSilentUnlessSaid,
            LeftAt = LeftAt ?? before.LeftAt,
        };
    }
}
