using System.Text.Json.Serialization;
using MajorOps.RunCards.Exposure;

namespace MajorOps.RunCards.Server.Features.Posture;

[JsonConverter(typeof(CamelCaseEnum<ProposalState>))]
internal enum ProposalState
{
    Published,
    Pending,
    Superseded,
}

/// <summary>A line that a MIM put forward.</summary>
internal sealed record Proposal
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string Line { get; init; }

    public string? Context { get; init; }

    public required ProposalState State { get; init; }

    /// <summary>Whether its window has yet to be settled.</summary>
    public required bool IsOpen { get; init; }

    public required string ProposedBy { get; init; }

    public required DateTimeOffset ProposedAt { get; init; }

    public required DateTimeOffset ObjectionsCloseAt { get; init; }

    /// <summary>What the roster gave for E and V when it was proposed.</summary>
    [JsonIgnore]
    public int RosterEscalation { get; init; }

    [JsonIgnore]
    public int RosterVendors { get; init; }

    /// <summary>Those still standing.</summary>
    [NotStored]
    public IReadOnlyList<Objection> Objections { get; init; } = [];
}

/// <summary>A whole line, or single fields that are laid over the draft.</summary>
internal sealed record NewProposal(
    [Reads("exposure")] string? Line = null,
    [Reads("line", 500)] string? Context = null,
    int? Escalation = null,
    int? Teams = null,
    int? Vendors = null,
    Confidence? Confidence = null,
    PathState? RecoveryPath = null
);

/// <summary>The line that the record suggests, and the proposal that can be objected to just now, if any.</summary>
internal sealed record PostureDraft(
    string Line,
    int Escalation,
    int Teams,
    int Vendors,
    Confidence Confidence,
    PathState RecoveryPath,
    Proposal? Open
);
