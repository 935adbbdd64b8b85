using System.Text.Json;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Fireground;

[JsonConverter(typeof(ParticipantRoles))]
internal enum ParticipantRole
{
    Mim,
    Sre,
    Leader,
    ServiceManager,
    CustomerOps,
    Validator,
    Responder,
    Observer,
}

internal sealed class ParticipantRoles()
    : JsonStringEnumConverter<ParticipantRole>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false)
{
    public static string InWords(ParticipantRole role) =>
        role switch
        {
            ParticipantRole.Mim => "MIM",
            ParticipantRole.Sre => "SRE lead",
            ParticipantRole.ServiceManager => "Service manager",
            ParticipantRole.CustomerOps => "Customer operations",
            _ => role.ToString(),
        };
}

/// <summary>One stay on the incident. Joining again after leaving is another.</summary>
internal sealed record IncidentParticipant : IPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    /// <summary>Null for a guest without an account.</summary>
    public string? UserId { get; init; }

    public required string DisplayName { get; init; }

    public required ParticipantRole Role { get; init; }

    public string? Vendor { get; init; }

    public required bool IsExecutive { get; init; }

    public required bool IsSilent { get; init; }

    public required DateTimeOffset JoinedAt { get; init; }

    public DateTimeOffset? LeftAt { get; init; }

    public bool IsOnScene => LeftAt is null;

    /// <summary>Someone who can decide is here now.</summary>
    public bool RapidEscalationFlag => Role == ParticipantRole.Leader && IsOnScene;
}

/// <summary>With neither <paramref name="UserId"/> nor <paramref name="DisplayName"/>, the caller joins.</summary>
[Edits(typeof(IncidentParticipant)), OptionalBody]
internal sealed record Joining(
    ParticipantRole? Role = null,
    [Reads("line", 254)] string? UserId = null,
    [Reads("line")] string? DisplayName = null,
    [Reads("line")] string? Vendor = null,
    bool? IsExecutive = null,
    bool? IsSilent = null,
    DateTimeOffset? JoinedAt = null
);

[Edits(typeof(IncidentParticipant))]
internal sealed record ParticipantChange(
    ParticipantRole? Role = null,
    [Reads("line")] string? DisplayName = null,
    [Reads("line")] string? Vendor = null,
    bool? IsExecutive = null,
    bool? IsSilent = null,
    DateTimeOffset? LeftAt = null
);

internal static class Participants
{
    private const string Table = "incident_participants";

    private static bool IsSilentByDefault(ParticipantRole role) =>
        role is ParticipantRole.Leader or ParticipantRole.Observer;

    private static void EnsureMayActFor(Caller caller, string? userId)
    {
        if (userId != caller.Email && !caller.May(Policies.Command))
            throw ProblemException.Forbidden(
                "A responder can join and leave only as themselves. The rest of the roster is for a MIM."
            );
    }

    private static IncidentParticipant With(IncidentParticipant before, ParticipantChange change) =>
        before with
        {
            Role = change.Role ?? before.Role,
            DisplayName = change.DisplayName ?? before.DisplayName,
            Vendor = change.Vendor ?? before.Vendor,
            IsExecutive = change.IsExecutive ?? before.IsExecutive,
            IsSilent = change.IsSilent
                ?? (change.Role is { } role && role != before.Role ? IsSilentByDefault(role) : before.IsSilent),
            LeftAt = change.LeftAt ?? before.LeftAt,
        };

    extension(Session db)
    {
        public Task<List<IncidentParticipant>> OnScene(Incident incident) =>
            db.All<IncidentParticipant>(
                $"SELECT * FROM {Table} WHERE incident_id = @Id AND left_at IS NULL ORDER BY id",
                new { incident.Id }
            );

        public Task<Listing<IncidentParticipant>> ListParticipants(Incident incident, Paging page) =>
            db.ListParts<IncidentParticipant>(Table, incident, page);

        /// <summary>By the id of a stay, or by a user's id for their latest one.</summary>
        public async Task<IncidentParticipant> GetParticipant(Incident incident, string id) =>
            await db.FindPart<IncidentParticipant>(Table, incident, id)
            ?? await db.One<IncidentParticipant>(
                $"SELECT * FROM {Table} WHERE incident_id = @Id AND user_id = @user ORDER BY id DESC",
                new { incident.Id, user = id.ToLowerInvariant() }
            )
            ?? throw ProblemException.NotFound("participant", id);

        /// <summary>Someone who is already on scene stays one entry.</summary>
        public async Task<(IncidentParticipant Person, bool IsNew)> Join(
            Incident incident,
            Joining input,
            Caller caller
        )
        {
            var userId = input.UserId?.ToLowerInvariant()
                ?? (input.DisplayName is not null && caller.May(Policies.Command) ? null : caller.Email);
            EnsureMayActFor(caller, userId);
            new Mistakes(db.Now).Happened("joinedAt", input.JoinedAt).ThrowIfAny();
            var change = new ParticipantChange(
                input.Role,
                input.DisplayName,
                input.Vendor,
                input.IsExecutive,
                input.IsSilent
            );
            if (
                (await db.OnScene(incident)).Find(person =>
                    person.UserId == userId
                    && (
                        userId is not null || TeamStore.KeyOf(person.DisplayName) == TeamStore.KeyOf(input.DisplayName!)
                    )
                ) is
                { } present
            )
                return (await db.SaveParticipant(incident, present, With(present, change), caller), false);

            var user = userId is null ? null : await db.FindUser(userId);
            var newcomer = new IncidentParticipant
            {
                Id = db.NewId(),
                IncidentId = incident.Id,
                UserId = userId,
                DisplayName = user?.DisplayName ?? userId ?? "",
                Role = user?.Role == Role.Mim ? ParticipantRole.Mim : ParticipantRole.Responder,
                IsExecutive = user?.Role == Role.Executive,
                IsSilent = false,
                JoinedAt = input.JoinedAt ?? db.Now,
            };
            var person = await db.Add(Table, With(newcomer, change));
            var details = Prose.Dotted(
                ParticipantRoles.InWords(person.Role),
                person.Vendor,
                person.IsExecutive ? "Executive" : null
            );
            await db.Log(
                incident,
                caller.Name,
                TimelineEventType.Command,
                $"{person.DisplayName} joined",
                details,
                at: person.JoinedAt
            );
            if (user is not null)
                await db.NoteArrival(incident, user.Email, person.DisplayName, person.JoinedAt);
            return (person, true);
        }

        public async Task<IncidentParticipant> ChangeParticipant(
            Incident incident,
            string id,
            Body<ParticipantChange> body,
            Caller caller
        )
        {
            var before = await db.GetParticipant(incident, id);
            EnsureMayActFor(caller, before.UserId);
            var change = body.Read();
            if (before.LeftAt is not null && body.Or("leftAt", change.LeftAt, before.LeftAt) is null)
                throw ProblemException.Invalid(
                    "/leftAt",
                    "A stay that has ended stays on the record. Join again instead."
                );
            new Mistakes(db.Now)
                .Happened("leftAt", change.LeftAt, "joinedAt", before.JoinedAt - Mistakes.ClockSkew)
                .ThrowIfAny();
            return await db.SaveParticipant(
                incident,
                before,
                With(before, change) with
                {
                    Vendor = body.Or("vendor", change.Vendor, before.Vendor),
                },
                caller
            );
        }

        public async Task Leave(Incident incident, string id, Caller caller) =>
            await db.ChangeParticipant(
                incident,
                id,
                Body<ParticipantChange>.Of(new { leftAt = (await db.GetParticipant(incident, id)).LeftAt ?? db.Now }),
                caller
            );

        private async Task<IncidentParticipant> SaveParticipant(
            Incident incident,
            IncidentParticipant before,
            IncidentParticipant after,
            Caller caller
        )
        {
            if (before.IsOnScene && !after.IsOnScene)
                await db.Log(
                    incident,
                    caller.Name,
                    TimelineEventType.Command,
                    $"{after.DisplayName} left",
                    at: after.LeftAt
                );
            if (
                IncidentLog.Edits(
                    before,
                    after,
                    "isOnScene",
                    "rapidEscalationFlag",
                    before.IsOnScene ? "leftAt" : ""
                ) is
                { } edits
            )
                await db.Log(
                    incident,
                    caller.Name,
                    TimelineEventType.Command,
                    $"Roster changed: {after.DisplayName}",
                    edits
                );
            return await db.Put(Table, after);
        }
    }
}
