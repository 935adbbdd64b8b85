namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Something that belongs to one incident.</summary>
internal interface IIncidentPart
{
    string Id { get; }
}

/// <summary>An entry of a log, whose place is its time and not when it was written down.</summary>
internal interface ILogEntry : IIncidentPart
{
    DateTimeOffset Timestamp { get; }
}
