using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Writes and reads what happened in an incident.</summary>
internal sealed class Timeline(TimelineStore store, EventLog events, ITransaction transaction)
{
    /// <summary>The actor of what the server does by itself.</summary>
    public const string ServerActor = "Run cards";

    /// <summary>Every change to an incident comes through here, in its own transaction.</summary>
    public async Task<TimelineEvent> Add(
        Incident incident,
        string actor,
        TimelineEventType type,
        string title,
        string? description = null,
        Visibility visibility = Visibility.Internal,
        Phase? phase = null,
        DateTimeOffset? at = null
    )
    {
        var entry = new TimelineEvent
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            Type = type,
            Title = title,
            Description = description.NullIfEmpty(),
            Actor = actor,
            Timestamp = at ?? transaction.Now,
            Visibility = visibility,
            PhaseNumber = phase,
        };
        await store.Add(entry);
        await events.Record("timeline.added", incident.Id, actor, entry, visibility);
        return entry;
    }

    /// <summary>Adds an entry that a person wrote.</summary>
    public Task<TimelineEvent> Post(Incident incident, NewTimelineEvent input, Caller caller)
    {
        var visibility = input.Visibility ?? Visibility.Internal;
        if (visibility == Visibility.Public && !caller.May(Policies.Command))
            throw ProblemException.Forbidden("Only a MIM can post what stakeholders see.");

        var errors = new ValidationErrors(transaction.Now);
        errors.CheckPast("timestamp", input.Timestamp);
        errors.ThrowIfAny();

        var type = input.Type ?? TimelineEventType.Action;
        return Add(incident, caller.Name, type, input.Title, input.Description, visibility, at: input.Timestamp);
    }

    public Task<Listing<TimelineEvent>> List(Incident incident, Caller caller, PageRequest page, bool newestFirst) =>
        store.List(incident.Id, caller.VisibilityFilter(), page, newestFirst);

    public async Task<TimelineEvent> Get(Incident incident, string id, Caller caller)
    {
        var entry = await store.Find(incident.Id, id);
        if (entry is null || !caller.MaySee(entry.Visibility))
            throw ProblemException.NotFound("timeline entry", id);

        return entry;
    }
}
