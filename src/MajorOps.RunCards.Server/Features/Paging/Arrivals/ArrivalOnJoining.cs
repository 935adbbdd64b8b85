using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>A member of a paged team who joins the incident is that team arriving.</summary>
internal sealed class ArrivalOnJoining(PageStore store, PageService pages) : IParticipantJoinedHandler
{
    public async Task OnJoined(Incident incident, IncidentParticipant participant, string email)
    {
        var waiting = await store.ListWaitingFor(incident.Id, email, participant.JoinedAt);
        foreach (var page in waiting)
            await pages.Save(incident, page, page with { ArrivedAt = participant.JoinedAt }, participant.DisplayName);
    }
}
