using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Keeps the roster of an incident: who joined, in what role, and when they left.</summary>
internal sealed class ParticipantService(
    ParticipantStore store,
    UserStore users,
    Timeline timeline,
    IEnumerable<IParticipantJoinedHandler> joinedHandlers,
    ITransaction transaction
)
{
    /// <summary>A responder acts only for themselves, and a MIM for anyone.</summary>
    public static bool MayActFor(Caller caller, string? userId) =>
        userId == caller.Email || caller.May(Policies.Command);

    public Task<Listing<IncidentParticipant>> List(Incident incident, PageRequest page) =>
        store.List(incident.Id, page);

    /// <summary>By the id of a stay, or by a user's id for their latest one.</summary>
    public async Task<IncidentParticipant> Get(Incident incident, string id)
    {
        var stay = await store.Find(incident.Id, id);
        stay ??= await store.FindLatestStay(incident.Id, id);
        return stay ?? throw ProblemException.NotFound("participant", id);
    }

    /// <summary>Someone who is already on scene stays one entry.</summary>
    public async Task<JoinResult> Join(Incident incident, Joining input, Caller caller)
    {
        var userId = ChooseUserId(input, caller);
        EnsureMayActFor(caller, userId);

        var errors = new ValidationErrors(transaction.Now);
        errors.CheckPast("joinedAt", input.JoinedAt);
        errors.ThrowIfAny();

        var change = new ParticipantChange(
            input.Role,
            input.DisplayName,
            input.Vendor,
            input.IsExecutive,
            input.IsSilent
        );
        var onScene = await store.ListOnScene(incident.Id);
        if (onScene.Find(person => IsSamePerson(person, userId, input.DisplayName)) is { } present)
        {
            var changed = change.ApplyTo(present);
            await Save(incident, present, changed, caller);
            return new JoinResult(changed, IsNew: false);
        }

        var user = userId is null ? null : await users.Find(userId);
        var newcomer = change.ApplyTo(CreateStay(incident, userId, user, input.JoinedAt));
        await Add(incident, newcomer, user, caller);
        return new JoinResult(newcomer, IsNew: true);
    }

    public async Task<IncidentParticipant> Change(
        Incident incident,
        string id,
        Body<ParticipantChange> body,
        Caller caller
    )
    {
        var before = await Get(incident, id);
        EnsureMayActFor(caller, before.UserId);

        var change = body.Read();
        if (!before.IsOnScene && body.SentOr("leftAt", change.LeftAt, before.LeftAt) is null)
            throw ProblemException.Invalid("/leftAt", "A stay that has ended stays on the record. Join again instead.");

        var errors = new ValidationErrors(transaction.Now);
        errors.CheckPast("leftAt", change.LeftAt, "joinedAt", before.JoinedAt - ClockSkew.Allowed);
        errors.ThrowIfAny();

        var after = change.ApplyTo(before) with { Vendor = body.SentOr("vendor", change.Vendor, before.Vendor) };
        await Save(incident, before, after, caller);
        return after;
    }

    public async Task Leave(Incident incident, string id, Caller caller)
    {
        var stay = await Get(incident, id);
        var body = Body<ParticipantChange>.From(new { leftAt = stay.LeftAt ?? transaction.Now });
        await Change(incident, id, body, caller);
    }

    // Null for a guest, whom a MIM adds by name alone.
    private static string? ChooseUserId(Joining input, Caller caller)
    {
        if (input.UserId is not null)
            return input.UserId.ToLowerInvariant();

        var addsGuest = input.DisplayName is not null && caller.May(Policies.Command);
        return addsGuest ? null : caller.Email;
    }

    private static bool IsSamePerson(IncidentParticipant person, string? userId, string? displayName)
    {
        if (person.UserId != userId)
            return false;

        return userId is not null || NameKey.AreSame(person.DisplayName, displayName!);
    }

    private static void EnsureMayActFor(Caller caller, string? userId)
    {
        if (!MayActFor(caller, userId))
            throw ProblemException.Forbidden(
                "A responder can join and leave only as themselves. The rest of the roster is for a MIM."
            );
    }

    private IncidentParticipant CreateStay(Incident incident, string? userId, User? user, DateTimeOffset? joinedAt) =>
        new()
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            UserId = userId,
            DisplayName = user?.DisplayName ?? userId ?? "",
            Role = user?.Role == Role.Mim ? ParticipantRole.Mim : ParticipantRole.Responder,
            IsExecutive = user?.Role == Role.Executive,
            IsSilent = false,
            JoinedAt = joinedAt ?? transaction.Now,
        };

    private async Task Add(Incident incident, IncidentParticipant newcomer, User? user, Caller caller)
    {
        await store.Add(newcomer);

        var title = $"{newcomer.DisplayName} joined";
        var details = Prose.JoinWithDots(
            newcomer.Role.InWords(),
            newcomer.Vendor,
            newcomer.IsExecutive ? "Executive" : null
        );
        await timeline.Add(incident, caller.Name, TimelineEventType.Command, title, details, at: newcomer.JoinedAt);
        if (user is null)
            return;

        foreach (var handler in joinedHandlers)
            await handler.OnJoined(incident, newcomer, user.Email);
    }

    private async Task Save(Incident incident, IncidentParticipant before, IncidentParticipant after, Caller caller)
    {
        List<string> alreadyTold = ["isOnScene", "rapidEscalationFlag"];
        if (before.IsOnScene && !after.IsOnScene)
        {
            var title = $"{after.DisplayName} left";
            await timeline.Add(incident, caller.Name, TimelineEventType.Command, title, at: after.LeftAt);
            alreadyTold.Add("leftAt");
        }

        if (EditDescriber.Describe(before, after, except: [.. alreadyTold]) is { } edits)
        {
            var title = $"Roster changed: {after.DisplayName}";
            await timeline.Add(incident, caller.Name, TimelineEventType.Command, title, edits);
        }

        await store.Save(after);
    }
}
