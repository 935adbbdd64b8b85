namespace MajorOps.RunCards.Server.Platform.Events;

/// <summary>Which events a stream carries, and what it tells a new client first. It is a scoped service.</summary>
internal interface IEventFeed
{
    /// <summary>An SQL condition on the event log, which may use <c>@Subject</c>.</summary>
    string Condition { get; }

    /// <summary>The type of the events that tell a new client how things stand.</summary>
    string OpeningType { get; }

    /// <summary>Their data. It is read in the same transaction as the client's place in the log.</summary>
    Task<IReadOnlyList<object>> LoadOpening(string? subject, Caller listener);
}
