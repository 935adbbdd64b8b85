using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Fireground;

[JsonConverter(typeof(CamelCaseEnum<UpdateSource>))]
internal enum UpdateSource
{
    Web,
    Api,
    Cli,
}

internal sealed record StatusUpdate : IEntry
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string Content { get; init; }

    public required Visibility Visibility { get; init; }

    public bool OnStatusPage { get; init; }

    public required string Author { get; init; }

    public required string AuthorId { get; init; }

    public required DateTimeOffset Timestamp { get; init; }

    public required UpdateSource Source { get; init; }
}

[Edits(typeof(StatusUpdate))]
internal sealed record NewStatusUpdate(
    [Reads("text", 20_000)] string Content,
    Visibility? Visibility = null,
    bool OnStatusPage = false,
    UpdateSource? Source = null
);

internal static class StatusUpdates
{
    extension(Session db)
    {
        public async Task<StatusUpdate> PostUpdate(Incident incident, NewStatusUpdate input, Caller caller)
        {
            if (input.OnStatusPage && input.Visibility != Visibility.Public)
                throw ProblemException.Invalid(
                    "/onStatusPage",
                    "Only an update whose 'visibility' is public can go on the status page."
                );
            var update = await db.Add(
                "status_updates",
                new StatusUpdate
                {
                    Id = db.NewId(),
                    IncidentId = incident.Id,
                    Content = input.Content,
                    Visibility = input.Visibility ?? Visibility.Internal,
                    OnStatusPage = input.OnStatusPage,
                    Author = caller.Name,
                    AuthorId = caller.Email,
                    Timestamp = db.Now,
                    Source = input.Source ?? UpdateSource.Api,
                }
            );
            var isPublic = update.Visibility == Visibility.Public;
            if (isPublic)
                await db.Run(
                    "UPDATE incidents SET last_communicated_at = @Now WHERE id = @Id",
                    new { db.Now, incident.Id }
                );
            await db.Log(
                incident,
                caller.Name,
                TimelineEventType.Update,
                update.OnStatusPage ? "Status page update" : $"{update.Visibility} update",
                update.Content,
                update.Visibility
            );
            await db.Record("update.posted", incident.Id, caller.Email, update, isPublic);
            return update;
        }

        public Task<Listing<StatusUpdate>> ListUpdates(
            Incident incident,
            Caller caller,
            Paging page,
            bool newestFirst,
            Visibility? only = null
        ) =>
            db.ListEntries<StatusUpdate>(
                "status_updates",
                incident,
                page,
                newestFirst,
                $"{Timeline.OnlyWhatIsFor(caller)} {(only is null ? "" : "AND visibility = @only")}",
                new { only = only?.Stored() }
            );

        public async Task<StatusUpdate> GetUpdate(Incident incident, string id, Caller caller) =>
            await db.FindPart<StatusUpdate>("status_updates", incident, id) is { } update
            && (update.Visibility == Visibility.Public || caller.May(Policies.ReadCards))
                ? update
                : throw ProblemException.NotFound("update", id);
    }
}
