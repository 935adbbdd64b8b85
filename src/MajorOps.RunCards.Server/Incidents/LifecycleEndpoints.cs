using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

internal sealed record PhaseNow(Phase Phase, string Label, DateTimeOffset PhaseEnteredAt);

[Edits(typeof(Listing<MarkTime>))]
internal sealed record MarkChanges(IReadOnlyList<MarkChange> Items);

[Edits(typeof(MarkTime))]
internal sealed record MarkAt(DateTimeOffset At);

[Edits(typeof(ReleaseCriterion))]
internal sealed record Tick(bool Met);

/// <summary>An incident's phase, command team, marks and release criteria.</summary>
internal static class LifecycleEndpoints
{
    public static void MapLifecycle(this RouteGroupBuilder api)
    {
        var incident = api.MapGroup("/incidents/{id}").WithTags("Lifecycle").RequireAuthorization(Policies.ReadCards);
        var command = incident.MapGroup("").RequireAuthorization(Policies.Command);
        incident.MapGet("/phase", GetPhase).Named("getPhase", "Its phase");
        command
            .MapPost("/phase", Move)
            .Named("movePhase", "Move forward, or back to Gather or Assess with a reason. Phase 8 resolves");

        incident
            .MapGet("/command", async (Session db, string id) => (await db.GetIncident(id)).Command)
            .Named("getCommand", "Its command team");
        command.MapPatch("/command", Assign).Named("changeCommand", "Assign the roles that are sent");
        command.MapPut("/command", Assign).Named("saveCommand", "The same as PATCH");

        incident
            .MapGet("/marks", async (Session db, IncidentCommand rules, string id) =>
                await MarksOf(db, rules, await db.GetIncident(id))
            )
            .Named("listMarks", "Every mark in order, with its time if it is set");
        command
            .MapPatch("/marks", (Session db, IncidentCommand rules, string id, Body<MarkChanges> body) =>
                Correct(db, rules, id, body.Read().Items)
            )
            .Named("correctMarks", "Set or clear several marks at once");
        command
            .MapPut("/marks/{mark}", (Session db, IncidentCommand rules, string id, string mark, Body<MarkAt> body) =>
                Correct(db, rules, id, [new(Known(rules, mark), body.Read().At)])
            )
            .Named("setMark", "Set one mark");
        command
            .MapDelete("/marks/{mark}", (Session db, IncidentCommand rules, string id, string mark) =>
                Correct(db, rules, id, [new(Known(rules, mark))])
            )
            .Named("clearMark", "Clear one mark");

        incident
            .MapGet("/release-criteria", async (Session db, string id) =>
                new Listing<ReleaseCriterion>(await db.ReleaseCriteriaOf(await db.GetIncident(id)), null)
            )
            .Named("listReleaseCriteria", "What its Tier 3 cards say must be true before it is over");
        command
            .MapPatch(
                "/release-criteria/{criterionId}",
                async (Session db, Caller caller, string id, string criterionId, Body<Tick> body) =>
                    await db.Tick(await db.GetIncident(id), criterionId, body.Read().Met, caller)
            )
            .Named("tickReleaseCriterion", "Tick a criterion, or take the tick back");
    }

    private static async Task<PhaseNow> GetPhase(Session db, string id)
    {
        var incident = await db.GetIncident(id);
        return new(incident.Phase, incident.Phase.ToString(), incident.PhaseEnteredAt);
    }

    private static async Task<Incident> Move(
        Session db,
        Caller caller,
        IncidentCommand rules,
        string id,
        Body<PhaseChange> body
    ) => await db.InFull(await rules.Move(await db.GetIncident(id), body.Read()), caller);

    private static async Task<CommandTeam> Assign(
        Session db,
        IncidentCommand rules,
        string id,
        Body<CommandTeam> body
    ) => (await rules.Assign(await db.GetIncident(id), body)).Command;

    private static string Known(IncidentCommand rules, string mark) =>
        rules.Lifecycle.MarkSpelt(mark)?.Slug
        ?? throw new ProblemException(new(StatusCodes.Status404NotFound, rules.Lifecycle.NoSuchMark(mark)));

    private static async Task<Listing<MarkTime>> Correct(
        Session db,
        IncidentCommand rules,
        string id,
        IEnumerable<MarkChange> changes
    ) => await MarksOf(db, rules, await rules.Correct(await db.GetIncident(id), changes));

    private static async Task<Listing<MarkTime>> MarksOf(Session db, IncidentCommand rules, Incident incident) =>
        new((await db.MarksOf(incident, rules.Lifecycle)).All(), null);
}
