namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The public events of all incidents, which open with the board as it stands.</summary>
internal sealed class PostureFeed(PostureBoard board) : IEventFeed
{
    public string Condition => "is_public AND topic IN ('incident', 'posture')";

    public string OpeningType => "posture.current";

    public async Task<IReadOnlyList<object>> LoadOpening(string? subject, Caller listener) => await board.ListCurrent();
}
