namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A step of a card that an incident uses, and whether someone has done it.</summary>
internal sealed record CardStep
{
    /// <summary>It comes from the card and the text, so it is the same in every incident.</summary>
    public required string Id { get; init; }

    public required string Agency { get; init; }

    /// <summary>Null for a step of the agency's own card.</summary>
    public string? RunCardId { get; init; }

    /// <summary>The title of its card.</summary>
    public required string Card { get; init; }

    /// <summary>The heading or the failure mode that it is under.</summary>
    public string? Section { get; init; }

    public required string Text { get; init; }

    public bool Done => DoneAt is not null;

    public string? DoneBy { get; init; }

    public DateTimeOffset? DoneAt { get; init; }
}

[Edits(typeof(CardStep))]
internal sealed record StepChange(bool Done);
