namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Something that an agency must do because of an incident.</summary>
internal sealed record ActionItem
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string Title { get; init; }

    public required string Agency { get; init; }

    public required string Owner { get; init; }

    public required DateTimeOffset DueAt { get; init; }

    public DateTimeOffset? DoneAt { get; init; }
}

[Edits(typeof(ActionItem))]
internal sealed record NewActionItem(
    [Reads("line", 500)] string Title,
    [Reads("line")] string Agency,
    [Reads("line")] string Owner,
    DateTimeOffset DueAt,
    DateTimeOffset? DoneAt = null
);

[Edits(typeof(ActionItem))]
internal sealed record ActionItemChange(
    [Reads("line", 500)] string? Title = null,
    [Reads("line")] string? Agency = null,
    [Reads("line")] string? Owner = null,
    DateTimeOffset? DueAt = null,
    DateTimeOffset? DoneAt = null
);
