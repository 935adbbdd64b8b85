namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A mark of one incident. <paramref name="SetBy"/> is null unless a person gave the time.</summary>
internal sealed record MarkTime(string Mark, string Name, DateTimeOffset? At, string? SetBy);

/// <summary>Sets a mark, or without a time clears it.</summary>
[Edits(typeof(MarkTime))]
internal sealed record MarkChange([Reads("line")] string Mark, DateTimeOffset? At = null);

[Edits(typeof(Listing<MarkTime>))]
internal sealed record MarkChanges(IReadOnlyList<MarkChange> Items);

[Edits(typeof(MarkTime))]
internal sealed record MarkAt(DateTimeOffset At);

/// <summary>A mark's row. Detection and resolution have none: they are fields of the incident.</summary>
internal sealed record StoredMark
{
    public required string IncidentId { get; init; }

    public required string Mark { get; init; }

    public required DateTimeOffset At { get; init; }

    public string? SetBy { get; init; }
}
