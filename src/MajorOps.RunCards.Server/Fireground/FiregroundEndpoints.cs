using System.ComponentModel;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Fireground;

internal enum Order
{
    Oldest,
    Newest,
}

/// <summary>What is said and tried during an incident.</summary>
internal static class FiregroundEndpoints
{
    private const string OrderHelp = "oldest first (the default), or newest.";

    public static void MapFireground(this RouteGroupBuilder api)
    {
        var all = api.MapGroup("/incidents/{id}").WithTags("Fireground").RequireAuthorization(Policies.SignedIn);
        var (inside, command) = (
            all.MapGroup("").RequireAuthorization(Policies.ReadCards),
            all.MapGroup("").RequireAuthorization(Policies.Command)
        );
        MapReports(all, inside, command);
        MapWork(inside, command);
        all.MapGet("/events", Stream)
            .WithMetadata(Transaction.None)
            .Produces<TimelineEvent>(contentType: "text/event-stream")
            .Named(
                "streamIncident",
                "Its changes as server-sent events, resuming from Last-Event-ID. Stakeholders and executives get the public ones"
            );
        inside
            .MapGet("/learning-review", async (Session db, IncidentCommand rules, string id) =>
                Results.Text(
                    await LearningReview.Draft(db, await db.GetIncident(id), rules.Lifecycle),
                    LearningReview.ContentType
                )
            )
            .Produces<string>(contentType: "text/markdown")
            .Named("draftLearningReview", "A Learning Review in Markdown, drafted from the record");
    }

    private static void MapReports(RouteGroupBuilder all, RouteGroupBuilder inside, RouteGroupBuilder command)
    {
        all.MapGet(
                "/timeline",
                async (
                    Session db,
                    Caller caller,
                    string id,
                    [AsParameters] Paging page,
                    [Description(OrderHelp)] string? order
                ) => await db.ListTimeline(await db.GetIncident(id), caller, page, IsNewestFirst(order))
            )
            .Named("listTimeline", "Every change, in time order. Stakeholders and executives get the public entries");
        all.MapGet("/timeline/{eventId}", async (Session db, Caller caller, string id, string eventId) =>
                await db.GetTimelineEvent(await db.GetIncident(id), eventId, caller)
            )
            .Named("getTimelineEvent", "One entry");
        inside
            .MapPost("/timeline", async (Session db, Caller caller, string id, Body<NewTimelineEvent> body) =>
                Created(id, "timeline", await db.PostToTimeline(await db.GetIncident(id), body.Read(), caller))
            )
            .Named("postToTimeline", "Add an entry. It cannot be changed afterwards");

        all.MapGet("/updates", ListUpdates)
            .Named("listUpdates", "Status updates. Stakeholders and executives get the public ones");
        all.MapGet("/updates/{updateId}", async (Session db, Caller caller, string id, string updateId) =>
                await db.GetUpdate(await db.GetIncident(id), updateId, caller)
            )
            .Named("getUpdate", "One update");
        command
            .MapPost("/updates", async (Session db, Caller caller, string id, Body<NewStatusUpdate> body) =>
                Created(id, "updates", await db.PostUpdate(await db.GetIncident(id), body.Read(), caller))
            )
            .Named("postUpdate", "Post a status update. It is internal unless it says otherwise");

        all.MapGet("/milestones", async (Session db, string id, [AsParameters] Paging page) =>
                await db.ListMilestones(await db.GetIncident(id), page)
            )
            .Named("listMilestones", "Reports to stakeholders, in order");
        all.MapGet("/milestones/{milestoneId}", async (Session db, string id, string milestoneId) =>
                await db.GetMilestone(await db.GetIncident(id), milestoneId)
            )
            .Named("getMilestone", "One milestone");
        inside
            .MapGet("/milestones/draft", async (Session db, string id) =>
                await db.DraftMilestone(await db.GetIncident(id))
            )
            .Named("draftMilestone", "The linked Tier 2 card's CAN template, and the notes since the last milestone");
        command
            .MapPost("/milestones", Cut)
            .Named(
                "cutMilestone",
                "Publish a milestone. It captures the notes in microUpdateIds, or else all that are not yet captured"
            );

        inside.MapGet("/micro-updates", ListNotes).Named("listMicroUpdates", "Notes, in time order");
        inside
            .MapGet("/micro-updates/{noteId}", async (Session db, string id, string noteId) =>
                await db.GetNote(await db.GetIncident(id), noteId)
            )
            .Named("getMicroUpdate", "One note");
        inside
            .MapPost("/micro-updates", async (Session db, Caller caller, string id, Body<NewMicroUpdate> body) =>
                Created(id, "micro-updates", await db.PostNote(await db.GetIncident(id), body.Read(), caller))
            )
            .Named("postMicroUpdate", "Post a note");
    }

    private static void MapWork(RouteGroupBuilder inside, RouteGroupBuilder command)
    {
        inside
            .MapGet("/recovery-paths", async (Session db, string id, [AsParameters] Paging page) =>
                await db.ListPaths(await db.GetIncident(id), page)
            )
            .Named("listRecoveryPaths", "Threads of work, with their hypotheses");
        inside
            .MapGet("/recovery-paths/{pathId}", async (Session db, string id, string pathId) =>
                await db.GetPath(await db.GetIncident(id), pathId)
            )
            .Named("getRecoveryPath", "One path");
        command
            .MapPost("/recovery-paths", async (Session db, Caller caller, string id, Body<NewRecoveryPath> body) =>
                Created(id, "recovery-paths", await db.OpenPath(await db.GetIncident(id), body.Read(), caller))
            )
            .Named("openRecoveryPath", "Open a path");
        command
            .MapPatch(
                "/recovery-paths/{pathId}",
                async (Session db, Caller caller, string id, string pathId, Body<RecoveryPathChange> body) =>
                    await db.ChangePath(await db.GetIncident(id), pathId, body, caller)
            )
            .Named("changeRecoveryPath", "Change a path. Its phase moves either way");

        inside
            .MapGet("/hypotheses", async (Session db, string id, [AsParameters] Paging page) =>
                await db.ListHypotheses(await db.GetIncident(id), page)
            )
            .Named("listHypotheses", "Every hypothesis that was raised");
        inside
            .MapGet("/hypotheses/{hypothesisId}", async (Session db, string id, string hypothesisId) =>
                await db.GetHypothesis(await db.GetIncident(id), hypothesisId)
            )
            .Named("getHypothesis", "One hypothesis");
        inside
            .MapPost("/hypotheses", async (Session db, Caller caller, string id, Body<NewHypothesis> body) =>
                Created(id, "hypotheses", await db.Raise(await db.GetIncident(id), body.Read(), caller))
            )
            .Named("raiseHypothesis", "Raise a hypothesis. It is never deleted");
        inside
            .MapPatch(
                "/hypotheses/{hypothesisId}",
                async (Session db, Caller caller, string id, string hypothesisId, Body<HypothesisChange> body) =>
                    await db.ChangeHypothesis(await db.GetIncident(id), hypothesisId, body, caller)
            )
            .MayConflict()
            .Named("changeHypothesis", "Add evidence, or settle it. Validated and eliminated are final");

        inside
            .MapGet("/participants", async (Session db, string id, [AsParameters] Paging page) =>
                await db.ListParticipants(await db.GetIncident(id), page)
            )
            .Named("listParticipants", "Everyone who is or was on scene");
        inside
            .MapGet("/participants/{participantId}", async (Session db, string id, string participantId) =>
                await db.GetParticipant(await db.GetIncident(id), participantId)
            )
            .Named("getParticipant", "One stay, by its id or the user's");
        inside
            .MapPost("/participants", Join)
            .Named("joinIncident", "Join, or as a MIM add someone. Someone already on scene gives 200");
        inside
            .MapPatch(
                "/participants/{participantId}",
                async (Session db, Caller caller, string id, string participantId, Body<ParticipantChange> body) =>
                    await db.ChangeParticipant(await db.GetIncident(id), participantId, body, caller)
            )
            .Named("changeParticipant", "Change a role, or say when they left");
        inside.MapDelete("/participants/{participantId}", Leave).Named("leaveIncident", "Leave now. The stay is kept");
    }

    private static bool IsNewestFirst(string? order) => Filters.Choice<Order>("order", order) == Order.Newest;

    private static Created<T> Created<T>(string incident, string parts, T part)
        where T : IPart => TypedResults.Created($"/api/v1/incidents/{incident}/{parts}/{part.Id}", part);

    private static async Task<Listing<StatusUpdate>> ListUpdates(
        Session db,
        Caller caller,
        string id,
        [AsParameters] Paging page,
        [Description(OrderHelp)] string? order,
        [Description("public or internal.")] string? visibility
    ) =>
        await db.ListUpdates(
            await db.GetIncident(id),
            caller,
            page,
            IsNewestFirst(order),
            Filters.Choice<Visibility>("visibility", visibility)
        );

    private static async Task<Listing<MicroUpdate>> ListNotes(
        Session db,
        string id,
        [AsParameters] Paging page,
        [Description(OrderHelp)] string? order,
        string? recoveryPathId,
        string? milestoneId
    ) =>
        await db.ListNotes(
            await db.GetIncident(id),
            page,
            IsNewestFirst(order),
            recoveryPathId?.ToUpperInvariant(),
            milestoneId?.ToUpperInvariant()
        );

    private static async Task<Created<Milestone>> Cut(Session db, Caller caller, string id, Body<NewMilestone> body) =>
        Created(
            id,
            "milestones",
            await db.CutMilestone(
                await db.GetIncident(id),
                body.Read(),
                capturesAll: !body.Has("microUpdateIds"),
                caller
            )
        );

    private static async Task<Results<Created<IncidentParticipant>, Ok<IncidentParticipant>>> Join(
        Session db,
        Caller caller,
        string id,
        Body<Joining> body
    )
    {
        var (person, isNew) = await db.Join(await db.GetIncident(id), body.Read(), caller);
        return isNew ? Created(id, "participants", person) : TypedResults.Ok(person);
    }

    private static async Task<NoContent> Leave(Session db, Caller caller, string id, string participantId)
    {
        await db.Leave(await db.GetIncident(id), participantId, caller);
        return TypedResults.NoContent();
    }

    private static async Task Stream(
        HttpContext http,
        Database database,
        Caller caller,
        string id,
        [Description(EventStream.Verbose)] bool verbose = false
    )
    {
        var incident = await database.Read(db => db.GetIncident(id), http.RequestAborted);
        await new EventStream(
            http,
            caller,
            new("subject = @Subject", incident.Id, "incident.current", async (db, listener) =>
                [(await db.GetIncident(id)).AsSeenBy(listener)]
            ),
            verbose
        ).Run();
    }
}
