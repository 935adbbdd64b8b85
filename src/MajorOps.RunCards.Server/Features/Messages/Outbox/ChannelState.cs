namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>A channel without its address. <paramref name="Events"/> is null when it carries all.</summary>
internal sealed record ChannelState(
    string Name,
    string Type,
    IReadOnlyList<string>? Events,
    string? Problem,
    int Pending,
    int Failed
);
