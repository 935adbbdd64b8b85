using System.Text.Json.Serialization;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

[JsonConverter(typeof(CamelCaseEnum<RecoveryPathStatus>))]
internal enum RecoveryPathStatus
{
    Active,
    Successful,
    Abandoned,
    Paused,
}

/// <summary>One thread of technical work. Its phase is its own, and moves either way.</summary>
internal sealed record RecoveryPath : IIncidentPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string Title { get; init; }

    public required RecoveryPathStatus Status { get; init; }

    public required Phase Phase { get; init; }

    public required DateTimeOffset PhaseEnteredAt { get; init; }

    public string? Owner { get; init; }

    public string? CurrentBet { get; init; }

    public required DateTimeOffset OpenedAt { get; init; }

    public DateTimeOffset? ClosedAt { get; init; }

    public string? Notes { get; init; }

    [NotStored]
    public IReadOnlyList<Hypothesis> Hypotheses { get; init; } = [];
}

[Edits(typeof(RecoveryPath))]
internal record RecoveryPathChange(
    [Reads("line", 300)] string? Title = null,
    RecoveryPathStatus? Status = null,
    Phase? Phase = null,
    [Reads("line")] string? Owner = null,
    [Reads("line", 500)] string? CurrentBet = null,
    [Reads("text", 20_000)] string? Notes = null
);

[Needs("title")]
internal sealed record NewRecoveryPath : RecoveryPathChange;
