using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Fireground;

[JsonConverter(typeof(CamelCaseEnum<MicroUpdateSource>))]
internal enum MicroUpdateSource
{
    Bridge,
    Tool,
    System,
}

/// <summary>A quick note by anyone on the incident. It is always internal.</summary>
internal sealed record MicroUpdate : IEntry
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public string? RecoveryPathId { get; init; }

    /// <summary>The milestone that captured it.</summary>
    public string? MilestoneId { get; init; }

    public required string Content { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset Timestamp { get; init; }

    public required MicroUpdateSource Source { get; init; }
}

[Edits(typeof(MicroUpdate))]
internal sealed record NewMicroUpdate(
    [Reads("text", 10_000)] string Content,
    [Reads("line")] string? RecoveryPathId = null,
    MicroUpdateSource? Source = null,
    DateTimeOffset? Timestamp = null
);

internal static class Notes
{
    extension(Session db)
    {
        public async Task<MicroUpdate> PostNote(Incident incident, NewMicroUpdate input, Caller caller)
        {
            var mistakes = new Mistakes(db.Now).Happened("timestamp", input.Timestamp);
            var path = await db.PathIdIn(incident, input.RecoveryPathId, mistakes);
            mistakes.ThrowIfAny();

            // These two roles have no voice on the bridge.
            var source = input.Source
                ?? (
                    (await db.OnScene(incident)).Exists(person =>
                        person.UserId == caller.Email
                        && person.Role is ParticipantRole.Validator or ParticipantRole.CustomerOps
                    )
                        ? MicroUpdateSource.Tool
                        : MicroUpdateSource.Bridge
                );
            var note = new MicroUpdate
            {
                Id = db.NewId(),
                IncidentId = incident.Id,
                RecoveryPathId = path,
                Content = input.Content,
                Author = caller.Name,
                Timestamp = input.Timestamp ?? db.Now,
                Source = source,
            };
            await db.Record("note.posted", incident.Id, caller.Email, await db.Add("micro_updates", note));
            return note;
        }

        public Task<Listing<MicroUpdate>> ListNotes(
            Incident incident,
            Paging page,
            bool newestFirst,
            string? path = null,
            string? milestone = null
        ) =>
            db.ListEntries<MicroUpdate>(
                "micro_updates",
                incident,
                page,
                newestFirst,
                $"{(path is null ? "" : "AND recovery_path_id = @path")} {(milestone is null ? "" : "AND milestone_id = @milestone")}",
                new { path, milestone }
            );

        public async Task<MicroUpdate> GetNote(Incident incident, string id) =>
            await db.FindPart<MicroUpdate>("micro_updates", incident, id)
            ?? throw ProblemException.NotFound("micro-update", id);

        public Task<int> CountUncapturedNotes(Incident incident) =>
            db.One<int>(
                "SELECT COUNT(*) FROM micro_updates WHERE incident_id = @Id AND milestone_id IS NULL",
                new { incident.Id }
            );
    }
}
