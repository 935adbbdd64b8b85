using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Handovers;

/// <summary>Command of an incident went to another MIM.</summary>
internal sealed record Handover : IIncidentPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string HandedBy { get; init; }

    /// <summary>The new MIM.</summary>
    public required string UserId { get; init; }

    public required string UserName { get; init; }

    /// <summary>How things stood, a line for each.</summary>
    public required string Briefing { get; init; }

    public required DateTimeOffset HandedAt { get; init; }

    /// <summary>The address that the briefing was mailed to. Null when no channel can mail it.</summary>
    public string? SentTo { get; init; }

    public DateTimeOffset? AcceptedAt { get; init; }
}

[Edits(typeof(Handover))]
internal sealed record NewHandover([Reads("line", 254)] string UserId, [Reads("text", 5000)] string? Note = null);
