using System.Text.Json.Serialization;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Fireground;

[JsonConverter(typeof(CamelCaseEnum<TimelineEventType>))]
internal enum TimelineEventType
{
    Phase,
    Update,
    Command,
    Alert,
    Action,
}

/// <summary>Public means stakeholders and executives too. Whatever does not say so is internal.</summary>
[JsonConverter(typeof(CamelCaseEnum<Visibility>))]
internal enum Visibility
{
    Internal,
    Public,
}

/// <summary>The database refuses to change or delete these.</summary>
internal sealed record TimelineEvent : IEntry
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required TimelineEventType Type { get; init; }

    public required string Title { get; init; }

    public string? Description { get; init; }

    public required string Actor { get; init; }

    public required DateTimeOffset Timestamp { get; init; }

    public required Visibility Visibility { get; init; }

    public Phase? PhaseNumber { get; init; }
}

[Edits(typeof(TimelineEvent))]
internal sealed record NewTimelineEvent(
    [Reads("line", 300)] string Title,
    [Reads("text", 20_000)] string? Description = null,
    TimelineEventType? Type = null,
    Visibility? Visibility = null,
    DateTimeOffset? Timestamp = null
);

internal static class Timeline
{
    /// <summary>The actor of what the server does by itself.</summary>
    public const string Server = "Run cards";

    public static string OnlyWhatIsFor(Caller caller) =>
        caller.May(Policies.ReadCards) ? "" : "AND visibility = 'public'";

    extension(Session db)
    {
        /// <summary>Every change to an incident comes through here, in its own transaction.</summary>
        public async Task<TimelineEvent> Log(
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
            var entry = await db.Add(
                "timeline_events",
                new TimelineEvent
                {
                    Id = db.NewId(),
                    IncidentId = incident.Id,
                    Type = type,
                    Title = title,
                    Description = string.IsNullOrEmpty(description) ? null : description,
                    Actor = actor,
                    Timestamp = at ?? db.Now,
                    Visibility = visibility,
                    PhaseNumber = phase,
                }
            );
            await db.Record("timeline.added", incident.Id, actor, entry, visibility == Visibility.Public);
            return entry;
        }

        public Task<TimelineEvent> PostToTimeline(Incident incident, NewTimelineEvent input, Caller caller)
        {
            if (input.Visibility == Visibility.Public && !caller.May(Policies.Command))
                throw ProblemException.Forbidden("Only a MIM can post what stakeholders see.");
            new Mistakes(db.Now).Happened("timestamp", input.Timestamp).ThrowIfAny();
            return db.Log(
                incident,
                caller.Name,
                input.Type ?? TimelineEventType.Action,
                input.Title,
                input.Description,
                input.Visibility ?? Visibility.Internal,
                at: input.Timestamp
            );
        }

        public Task<Listing<TimelineEvent>> ListTimeline(
            Incident incident,
            Caller caller,
            Paging page,
            bool newestFirst
        ) => db.ListEntries<TimelineEvent>("timeline_events", incident, page, newestFirst, OnlyWhatIsFor(caller));

        public async Task<TimelineEvent> GetTimelineEvent(Incident incident, string id, Caller caller) =>
            await db.FindPart<TimelineEvent>("timeline_events", incident, id) is { } entry
            && (entry.Visibility == Visibility.Public || caller.May(Policies.ReadCards))
                ? entry
                : throw ProblemException.NotFound("timeline entry", id);
    }
}
