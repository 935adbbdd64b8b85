namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The events of one incident, which open with the incident as it stands.</summary>
internal sealed class IncidentFeed(IncidentReader incidents) : IEventFeed
{
    public string Condition => "subject = @Subject";

    public string OpeningType => "incident.current";

    public async Task<IReadOnlyList<object>> LoadOpening(string? subject, Caller listener)
    {
        var incident = await incidents.Get(subject!);
        return [incident.AsSeenBy(listener)];
    }
}
