namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Posts status updates, and gives each caller those that they may see.</summary>
internal sealed class StatusUpdateService(
    StatusUpdateStore store,
    IncidentStore incidents,
    Timeline timeline,
    EventLog events,
    ITransaction transaction
)
{
    public Task<Listing<StatusUpdate>> List(
        Incident incident,
        Caller caller,
        PageRequest page,
        bool newestFirst,
        Visibility? only = null
    ) => store.List(incident.Id, caller.VisibilityFilter(), only, page, newestFirst);

    public async Task<StatusUpdate> Get(Incident incident, string id, Caller caller)
    {
        var update = await store.Find(incident.Id, id);
        if (update is null || !caller.MaySee(update.Visibility))
            throw ProblemException.NotFound("update", id);

        return update;
    }

    public async Task<StatusUpdate> Post(Incident incident, NewStatusUpdate input, Caller caller)
    {
        var visibility = input.Visibility ?? Visibility.Internal;
        if (input.OnStatusPage && visibility != Visibility.Public)
            throw ProblemException.Invalid(
                "/onStatusPage",
                "Only an update whose 'visibility' is public can go on the status page."
            );

        var update = new StatusUpdate
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            Content = input.Content,
            Visibility = visibility,
            OnStatusPage = input.OnStatusPage,
            Author = caller.Name,
            AuthorId = caller.Email,
            Timestamp = transaction.Now,
            Source = input.Source ?? UpdateSource.Api,
        };
        await store.Add(update);
        if (visibility == Visibility.Public)
            await incidents.MarkCommunicated(incident.Id);

        var title = update.OnStatusPage ? "Status page update" : $"{visibility} update";
        await timeline.Add(incident, caller.Name, TimelineEventType.Update, title, update.Content, visibility);
        await events.Record("update.posted", incident.Id, caller.Email, update, visibility);
        return update;
    }
}
