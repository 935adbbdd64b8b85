using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>What the editor holds during one request. <paramref name="Card"/> is null for a new card.</summary>
internal sealed record EditorState(RunCard? Card, CardForm Form)
{
    /// <summary>The version that the form's text started from.</summary>
    public int? Version { get; init; }

    /// <summary>What was typed as the reason for the change.</summary>
    public string Reason { get; init; } = "";

    /// <summary>The review that a save should close.</summary>
    public string? ReviewId { get; init; }

    /// <summary>The pointer of the entry that was just added.</summary>
    public string? Focus { get; init; }

    /// <summary>Why the save was refused.</summary>
    public Problem? Problem { get; init; }

    public EditConflict? Conflict { get; init; }
}

/// <summary>What someone else saved while this form was open.</summary>
internal sealed record EditConflict(CardVersion Theirs, IReadOnlyList<FieldChange> Changes);
