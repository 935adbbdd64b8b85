namespace MajorOps.RunCards.Server.Features.Incidents;

// Later modules implement these to react to an incident. Each runs in the transaction of the change.

/// <summary>Told when an incident that was already on record has just been resolved.</summary>
internal interface IIncidentResolvedHandler
{
    Task OnResolved(Incident incident);
}

/// <summary>Told of each change to an incident that was already on record.</summary>
internal interface IIncidentChangedHandler
{
    Task OnChanged(Incident incident);
}

/// <summary>Told when an incident uses a card for the first time.</summary>
internal interface ICardLinkedHandler
{
    Task OnCardLinked(Incident incident);
}

/// <summary>Told when someone with an account joins an incident.</summary>
internal interface IParticipantJoinedHandler
{
    Task OnJoined(Incident incident, IncidentParticipant participant, string email);
}

/// <summary>Records an event that leaders are told of.</summary>
internal interface IIncidentAnnouncer
{
    Task Announce(string eventType, string incidentId, string actor);
}
