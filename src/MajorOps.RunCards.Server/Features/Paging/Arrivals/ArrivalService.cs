using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>Answers a page through its link, which works only while the team is needed.</summary>
internal sealed class ArrivalService(
    ArrivalLinks links,
    PageStore store,
    PageService pages,
    IncidentReader incidents,
    ITransaction transaction
)
{
    public async Task<Arrival> Get(string token)
    {
        var link = await Open(token);
        return Arrival.From(link.Incident, link.Page);
    }

    /// <summary>The step is as a query gave it. Without one, the team has arrived.</summary>
    public async Task<Arrival> Answer(string token, string? step)
    {
        var link = await Open(token);
        var before = link.Page;
        var after = before with { AcknowledgedAt = before.AcknowledgedAt ?? before.ArrivedAt ?? transaction.Now };
        if (before.ArrivedAt is null && QueryValues.ParseChoice<ArrivalStep>("step", step) != ArrivalStep.Acknowledged)
            after = after with { ArrivedAt = transaction.Now };

        var saved = await pages.Save(link.Incident, before, after, $"{before.TeamName}, by the page's link");
        return Arrival.From(link.Incident, saved);
    }

    private async Task<OpenedLink> Open(string token)
    {
        var pageId = await links.FindPageId(token);
        if (pageId is null)
            throw ProblemException.NotFound(
                "This link is not one that a page gave out. Check that all of it was copied."
            );

        var incidentId = await store.FindIncidentId(pageId);
        var incident = await incidents.Get(incidentId!);
        var page = await pages.Get(incident, pageId);
        if (incident.IsResolved())
            throw ProblemException.Conflict("You are no longer needed: the incident is resolved.");

        if (page.ReleasedAt is not null)
            throw ProblemException.Conflict("You are no longer needed: the team has been released.");

        return new OpenedLink(incident, page);
    }

    private sealed record OpenedLink(Incident Incident, TeamPage Page);
}
