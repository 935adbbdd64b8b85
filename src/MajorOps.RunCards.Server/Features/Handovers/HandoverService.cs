using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Handovers;

/// <summary>Hands command of an incident to another MIM, who is told and briefed.</summary>
internal sealed class HandoverService(
    HandoverStore store,
    BriefingWriter briefings,
    UserStore users,
    IncidentService incidents,
    ParticipantService participants,
    Timeline timeline,
    EventLog events,
    ITransaction transaction
)
{
    public const string HandedOverEvent = "command.handed_over";

    /// <summary>The users who can be given command.</summary>
    public async Task<List<Caller>> ListCommanders()
    {
        var active = await users.ListActiveWithoutTeams();
        var commanders = active.Select(user => user.ToCaller()).Where(user => user.May(Policies.Command));
        return [.. commanders.OrderBy(user => user.Name, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>The newest handover, while the person that it names is the MIM and has not said so.</summary>
    public async Task<Handover?> FindWaiting(Incident incident)
    {
        var newest = await store.FindNewest(incident.Id);
        var isWaiting = newest is { AcceptedAt: null } && newest.UserName == incident.Command.Mim;
        return isWaiting && !incident.IsResolved() ? newest : null;
    }

    public async Task<Handover> HandOver(Incident incident, NewHandover input, Caller caller)
    {
        if (incident.IsResolved())
            throw ProblemException.Conflict($"{incident.Key} is resolved, so there is no command to hand over.");

        var newMim = await GetCommander(input.UserId);
        var waiting = await FindWaiting(incident);
        var isRepeat =
            waiting?.UserId == newMim.Email && waiting.Briefing.StartsWith(input.Note ?? "", StringComparison.Ordinal);
        if (isRepeat)
            return waiting!;

        var isTakingOver = newMim.Email == caller.Email;
        var handover = new Handover
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            HandedBy = caller.Name,
            UserId = newMim.Email,
            UserName = newMim.Name,
            Briefing = await briefings.Write(incident, input.Note),
            HandedAt = transaction.Now,
            AcceptedAt = isTakingOver ? transaction.Now : null,
        };
        await store.Save(handover);

        await incidents.AssignRoles(incident, Body<CommandTeam>.From(new { mim = newMim.Name }), caller);
        await timeline.Add(
            incident,
            caller.Name,
            TimelineEventType.Command,
            $"Briefing for {newMim.Name}",
            handover.Briefing
        );
        if (isTakingOver)
            await participants.Join(incident, new Joining(ParticipantRole.Mim), caller);
        else
            await events.Record(HandedOverEvent, incident.Id, caller.Email, handover);

        return handover;
    }

    /// <summary>The new MIM says that they have read the briefing and are in command.</summary>
    public async Task<Handover> Accept(Incident incident, Caller caller)
    {
        var waiting = await FindWaiting(incident);
        if (waiting?.UserId != caller.Email)
            throw ProblemException.Conflict($"No handover of {incident.Key} is waiting for you.");

        var accepted = waiting with { AcceptedAt = transaction.Now };
        await store.Save(accepted);
        await timeline.Add(incident, caller.Name, TimelineEventType.Command, $"{caller.Name} has command");
        await participants.Join(incident, new Joining(ParticipantRole.Mim), caller);
        return accepted;
    }

    private async Task<Caller> GetCommander(string userId)
    {
        var commanders = await ListCommanders();
        var found = commanders.Find(user => user.Email.Equals(userId, StringComparison.OrdinalIgnoreCase));
        if (found is not null)
            return found;

        var advice = Suggestion.DidYouMean(userId, commanders.Select(user => user.Email));
        throw ProblemException.Invalid("/userId", $"{Prose.Quote(userId)} is not an active MIM or admin.{advice}");
    }
}
