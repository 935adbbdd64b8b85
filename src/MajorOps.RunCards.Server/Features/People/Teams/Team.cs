using System.Text.Json.Serialization;
using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Server.Features.People;

internal sealed record Team
{
    public required string Id { get; init; }
    public required string Name { get; init; }
    public string? Division { get; init; }
    public string? OnCallRotation { get; init; }
    public AlarmLevel? DefaultAlarmLevel { get; init; }

    /// <summary>This and the next two are where its pages go.</summary>
    public string? Email { get; init; }
    public string? Phone { get; init; }
    public string? Channel { get; init; }
    public bool IsActive { get; init; } = true;
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>It was paged, but only a card names it. It is inactive and on no list, until an admin adds it.</summary>
    [JsonIgnore]
    public bool IsPlaceholder { get; init; }

    public bool HasAddress() => (Email ?? Phone ?? Channel) is not null;
}

[Edits(typeof(Team))]
internal record TeamChange(
    [Reads("line")] string? Name = null,
    [Reads("line")] string? Division = null,
    [Reads("nameOrUrl", 2000)] string? OnCallRotation = null,
    AlarmLevel? DefaultAlarmLevel = null,
    [Reads("address", 254)] string? Email = null,
    [Reads("mobile")] string? Phone = null,
    [Reads("line")] string? Channel = null,
    bool? IsActive = null
);

[Needs("name")]
internal sealed record NewTeam : TeamChange;
