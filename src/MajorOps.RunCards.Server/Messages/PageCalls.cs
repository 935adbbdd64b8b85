using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>Sends a page, and then works along the agency's contact chain until someone answers.</summary>
internal sealed class PageCalls(Session db, Post post, PagingSettings settings)
{
    public async Task Send(string incidentId, string pageId)
    {
        var incident = await db.GetIncident(incidentId);
        var page = await db.GetPage(incident, pageId);
        var (team, chain) = ((await db.FindTeam(page.TeamId))!, await ChainOf(page));
        var message = post.Wording.Of(incident, page, await db.ArrivalToken(page), page.PagedAt);

        var channel = await post.ToChannel(team.Channel, message, incident.Id);
        await post.Broadcast(message, incident.Id, isPersonal: true, except: channel);
        var ways = post.WaysToPage(team.Email, team.Phone).ToList();
        if (ways.Count == 0 && channel is null)
            ways = chain.Where(contact => Names(contact, page)).Select(WaysOf).FirstOrDefault(found => found.Count > 0)
                ?? [];
        await Call(incident, page with { SentTo = channel is null ? [] : [channel] }, ways, message, chain);
    }

    public async Task Escalate(string incidentId, string pageId)
    {
        var incident = await db.GetIncident(incidentId);
        var page = await db.GetPage(incident, pageId);
        var chain = await ChainOf(page);
        if (incident.ResolvedAt is not null || page.IsAnswered() || NextOn(chain, page) is not var (contact, ways))
        {
            await db.SaveCalls(page with { EscalatesAt = null });
            if (incident.ResolvedAt is null && !page.IsAnswered())
                await db.Log(
                    incident,
                    Timeline.Server,
                    TimelineEventType.Action,
                    $"No answer from {page.TeamName}",
                    "Nobody is left on the contact chain who can be sent a message. Call them."
                );
            return;
        }
        await db.Log(
            incident,
            Timeline.Server,
            TimelineEventType.Action,
            $"No answer from {page.TeamName}: escalated to {contact.Role}",
            string.Join(", ", ways.Select(way => way.Address))
        );
        await Call(
            incident,
            page with
            {
                Escalations = page.Escalations + 1,
            },
            ways,
            post.Wording.Of(incident, page, await db.ArrivalToken(page), db.Now, contact.Role),
            chain
        );
    }

    private static bool Names(Contact contact, TeamPage page) =>
        contact.Team is { } team && TeamStore.KeyOf(team) == TeamStore.KeyOf(page.TeamName);

    private List<(Channel Channel, string Address)> WaysOf(Contact contact) =>
        [.. post.WaysToPage(contact.Email, contact.Phone)];

    // From the team's own place on the chain, passing over anyone who has been told or cannot be.
    private (Contact Contact, List<(Channel Channel, string Address)> Ways)? NextOn(
        List<Contact> chain,
        TeamPage page
    ) =>
        chain
            .Skip(Math.Max(0, chain.FindIndex(contact => Names(contact, page))))
            .Select(contact =>
                ((Contact, List<(Channel Channel, string Address)> Ways)?)
                    (contact, WaysOf(contact).FindAll(way => !page.SentTo.Contains(way.Address)))
            )
            .FirstOrDefault(next => next!.Value.Ways.Count > 0);

    private async Task Call(
        Incident incident,
        TeamPage page,
        List<(Channel Channel, string Address)> ways,
        Message message,
        List<Contact> chain
    )
    {
        foreach (var (channel, address) in ways)
            await db.Enqueue(channel.Name, address, incident.Id, message);
        page = page with { SentTo = [.. page.SentTo, .. ways.Select(way => way.Address)] };
        var delay = settings.DelayAfter(page.Escalations);
        await db.SaveCalls(
            page with
            {
                EscalatesAt =
                    delay > TimeSpan.Zero && (page.SentTo.Count > 0 || NextOn(chain, page) is not null)
                        ? db.Now + delay
                        : null,
            }
        );
        await db.Record("page.sent", incident.Id, null);
    }

    // The agency that the page names. Otherwise one that lists the team, or has a card of the team's, and of those first one that the incident uses.
    private async Task<List<Contact>> ChainOf(TeamPage page)
    {
        if (page.Agency is { } named)
            return [.. (await db.GetAgency(named)).ReadCard().Card.Contacts];
        var used = await db.All<string>(
            "SELECT agency_id FROM incident_runcards WHERE incident_id = @IncidentId",
            new { page.IncidentId }
        );
        var owned = await db.All<string>(
            "SELECT DISTINCT agency_id FROM runcards WHERE owner_team_id = @TeamId AND status <> 'archived'",
            new { page.TeamId }
        );
        var chains =
            from row in await db.AllAgencies()
            where row.RemovedAt is null
            let contacts = row.ReadCard().Card.Contacts
            let listsIt = contacts.Any(contact => Names(contact, page))
            where listsIt || owned.Contains(row.Id)
            orderby listsIt descending, used.Contains(row.Id) descending, row.Slug
            select contacts;
        return [.. chains.FirstOrDefault() ?? []];
    }
}

internal static class PageCallStore
{
    extension(Session db)
    {
        public Task<List<(string IncidentId, string PageId)>> PagesToEscalate() =>
            db.All<(string, string)>(
                "SELECT incident_id, id FROM team_pages WHERE escalates_at <= @Now ORDER BY escalates_at",
                new { db.Now }
            );

        public Task StopEscalating(string incidentId) =>
            db.Run("UPDATE team_pages SET escalates_at = NULL WHERE incident_id = @incidentId", new { incidentId });

        public Task SaveCalls(TeamPage page) =>
            db.Run(
                "UPDATE team_pages SET sent_to = @sentTo, escalations = @Escalations, escalates_at = @EscalatesAt WHERE id = @Id",
                new
                {
                    sentTo = ColumnTypes.ToJson(page.SentTo),
                    page.Escalations,
                    page.EscalatesAt,
                    page.Id,
                }
            );
    }
}
