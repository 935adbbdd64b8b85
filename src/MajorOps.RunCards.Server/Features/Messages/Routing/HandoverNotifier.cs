using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Features.Handovers;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Mails a new MIM their briefing. It is as urgent as a page, and goes the same way.</summary>
internal sealed class HandoverNotifier(
    IncidentReader incidents,
    HandoverStore handovers,
    ChannelDirectory channels,
    MessageComposer composer,
    Outbox outbox,
    EventLog events
)
{
    public async Task Notify(Handover handover)
    {
        var mail = channels.FindCarrier<EmailChannel>(EventTypes.TeamPaged) ?? channels.FindAny<EmailChannel>();
        if (mail is null)
            return;

        var incident = await incidents.Get(handover.IncidentId);
        await outbox.Enqueue(mail.Name, handover.UserId, incident.Id, composer.ForHandover(incident, handover));
        await handovers.MarkSent(handover.Id, handover.UserId);
        await events.Record("command.briefed", incident.Id, actor: null);
    }
}
