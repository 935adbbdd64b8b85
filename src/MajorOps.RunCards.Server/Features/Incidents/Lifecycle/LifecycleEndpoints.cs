namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for an incident's phase, command team, marks and release criteria.</summary>
internal static class LifecycleEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var responders = api.MapGroup("/incidents/{id}").WithTags("Lifecycle").RequireAuthorization(Policies.ReadCards);
        var mims = responders.MapGroup("").RequireAuthorization(Policies.Command);

        responders.MapGet("/phase", GetPhase).Named("getPhase", "Its phase");
        mims.MapPost("/phase", MovePhase)
            .Named("movePhase", "Move forward, or back to Gather or Assess with a reason. Phase 8 resolves");

        responders.MapGet("/command", GetCommand).Named("getCommand", "Its command team");
        mims.MapPatch("/command", AssignRoles).Named("changeCommand", "Assign the roles that are sent");
        mims.MapPut("/command", AssignRoles).Named("saveCommand", "The same as PATCH");

        responders.MapGet("/marks", ListMarks).Named("listMarks", "Every mark in order, with its time if it is set");
        mims.MapPatch("/marks", CorrectMarks).Named("correctMarks", "Set or clear several marks at once");
        mims.MapPut("/marks/{mark}", SetMark).Named("setMark", "Set one mark");
        mims.MapDelete("/marks/{mark}", ClearMark).Named("clearMark", "Clear one mark");

        responders
            .MapGet("/release-criteria", ListCriteria)
            .Named("listReleaseCriteria", "What its Tier 3 cards say must be true before it is over");
        mims.MapPatch("/release-criteria/{criterionId}", TickCriterion)
            .Named("tickReleaseCriterion", "Tick a criterion, or take the tick back");
    }

    private static async Task<PhaseNow> GetPhase(IncidentReader incidents, string id)
    {
        var incident = await incidents.Get(id);
        return new PhaseNow(incident.Phase, incident.Phase.ToString(), incident.PhaseEnteredAt);
    }

    private static async Task<Incident> MovePhase(
        IncidentReader incidents,
        IncidentService service,
        IncidentDetails details,
        Caller caller,
        string id,
        Body<PhaseChange> body
    )
    {
        var incident = await incidents.Get(id);
        var moved = await service.Move(incident, body.Read(), caller);
        return await details.For(moved, caller);
    }

    private static async Task<CommandTeam> GetCommand(IncidentReader incidents, string id)
    {
        var incident = await incidents.Get(id);
        return incident.Command;
    }

    private static async Task<CommandTeam> AssignRoles(
        IncidentReader incidents,
        IncidentService service,
        Caller caller,
        string id,
        Body<CommandTeam> body
    )
    {
        var incident = await incidents.Get(id);
        var changed = await service.AssignRoles(incident, body, caller);
        return changed.Command;
    }

    private static async Task<Listing<MarkTime>> ListMarks(IncidentReader incidents, MarkService marks, string id)
    {
        var incident = await incidents.Get(id);
        return await ToListing(marks, incident);
    }

    private static async Task<Listing<MarkTime>> CorrectMarks(
        IncidentReader incidents,
        IncidentService service,
        MarkService marks,
        Caller caller,
        string id,
        Body<MarkChanges> body
    )
    {
        var changes = body.Read().Items;
        var incident = await incidents.Get(id);
        var corrected = await service.CorrectMarks(incident, changes, caller);
        return await ToListing(marks, corrected);
    }

    private static async Task<Listing<MarkTime>> SetMark(
        IncidentReader incidents,
        IncidentService service,
        MarkService marks,
        Caller caller,
        string id,
        string mark,
        Body<MarkAt> body
    )
    {
        var change = new MarkChange(marks.GetSlug(mark), body.Read().At);
        var incident = await incidents.Get(id);
        var corrected = await service.CorrectMarks(incident, [change], caller);
        return await ToListing(marks, corrected);
    }

    private static async Task<Listing<MarkTime>> ClearMark(
        IncidentReader incidents,
        IncidentService service,
        MarkService marks,
        Caller caller,
        string id,
        string mark
    )
    {
        var change = new MarkChange(marks.GetSlug(mark), At: null);
        var incident = await incidents.Get(id);
        var corrected = await service.CorrectMarks(incident, [change], caller);
        return await ToListing(marks, corrected);
    }

    private static async Task<Listing<ReleaseCriterion>> ListCriteria(
        IncidentReader incidents,
        ReleaseCriteriaService releaseCriteria,
        string id
    )
    {
        var incident = await incidents.Get(id);
        var criteria = await releaseCriteria.List(incident);
        return new Listing<ReleaseCriterion>(criteria, NextCursor: null);
    }

    private static async Task<ReleaseCriterion> TickCriterion(
        IncidentReader incidents,
        ReleaseCriteriaService releaseCriteria,
        Caller caller,
        string id,
        string criterionId,
        Body<Tick> body
    )
    {
        var incident = await incidents.Get(id);
        return await releaseCriteria.SetMet(incident, criterionId, body.Read().Met, caller);
    }

    private static async Task<Listing<MarkTime>> ToListing(MarkService service, Incident incident)
    {
        var marks = await service.Get(incident);
        return new Listing<MarkTime>(marks.All(), NextCursor: null);
    }
}
