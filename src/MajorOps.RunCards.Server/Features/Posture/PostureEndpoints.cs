using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The routes for one incident's posture.</summary>
internal static class PostureEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var everyone = api.MapGroup("/incidents/{id}/posture")
            .WithTags("Posture")
            .RequireAuthorization(Policies.SignedIn);
        everyone.MapGet("/", ListLines).Named("listPostureLines", "Every published line, in order");
        everyone
            .MapPost("/", Propose)
            .RequireAuthorization(Policies.Command)
            .MayConflict()
            .Named("proposePosture", "Propose a line. One that is milder in any field waits for the objection window");

        var responders = everyone.MapGroup("").RequireAuthorization(Policies.ReadCards);
        responders.MapGet("/draft", Draft).Named("draftPosture", "The line that the record suggests");
        responders
            .MapGet("/{postureId}", GetProposal)
            .Named("getProposal", "One proposal, with its standing objections");
        responders
            .MapPost("/{postureId}/objections", RaiseObjection)
            .MayConflict()
            .Named("objectToPosture", "Object, with a line of your own");
        responders.MapGet("/{postureId}/objections/{objectionId}", GetObjection).Named("getObjection", "One objection");
        responders
            .MapDelete("/{postureId}/objections/{objectionId}", WithdrawObjection)
            .MayConflict()
            .Named("withdrawObjection", "Withdraw your own objection");
    }

    private static async Task<Listing<PublishedLine>> ListLines(
        IncidentReader incidents,
        PostureService posture,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var incident = await incidents.Get(id);
        return await posture.ListLines(incident, page);
    }

    private static async Task<Created<Proposal>> Propose(
        IncidentReader incidents,
        PostureService posture,
        Caller caller,
        string id,
        Body<NewProposal> body
    )
    {
        var incident = await incidents.Get(id);
        var proposal = await posture.Propose(incident, body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}/posture/{proposal.Id}", proposal);
    }

    private static async Task<PostureDraft> Draft(IncidentReader incidents, PostureService posture, string id)
    {
        var incident = await incidents.Get(id);
        return await posture.Draft(incident);
    }

    private static async Task<Proposal> GetProposal(
        IncidentReader incidents,
        PostureService posture,
        string id,
        string postureId
    )
    {
        var incident = await incidents.Get(id);
        return await posture.GetProposal(incident, postureId);
    }

    private static async Task<Created<Objection>> RaiseObjection(
        IncidentReader incidents,
        ObjectionService objections,
        Caller caller,
        string id,
        string postureId,
        Body<NewObjection> body
    )
    {
        var incident = await incidents.Get(id);
        var objection = await objections.Raise(incident, postureId, body, caller);
        var location = $"/api/v1/incidents/{incident.Id}/posture/{postureId}/objections/{objection.Id}";
        return TypedResults.Created(location, objection);
    }

    private static async Task<Objection> GetObjection(
        IncidentReader incidents,
        ObjectionService objections,
        string id,
        string postureId,
        string objectionId
    )
    {
        var incident = await incidents.Get(id);
        return await objections.Get(incident, postureId, objectionId);
    }

    private static async Task<NoContent> WithdrawObjection(
        IncidentReader incidents,
        ObjectionService objections,
        Caller caller,
        string id,
        string postureId,
        string objectionId
    )
    {
        var incident = await incidents.Get(id);
        var objection = await objections.Get(incident, postureId, objectionId);
        await objections.Withdraw(incident, objection, caller);
        return TypedResults.NoContent();
    }
}
