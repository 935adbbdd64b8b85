using System.ComponentModel;
using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Posture;

/// <summary>The line that the record suggests, and the proposal that can be objected to just now, if any.</summary>
internal sealed record PostureDraft(
    string Line,
    int Escalation,
    int Teams,
    int Vendors,
    Confidence Confidence,
    PathState RecoveryPath,
    Proposal? Open
);

internal static class PostureEndpoints
{
    public static void MapPosture(this RouteGroupBuilder api)
    {
        var all = api.MapGroup("").WithTags("Posture").RequireAuthorization(Policies.SignedIn);
        all.MapGet("/posture", Current)
            .Produces<Board>(contentType: "application/json")
            .Named(
                "getPosture",
                "Every unresolved incident, harshest first. With Accept: text/plain, one feed line each"
            );
        all.MapGet("/posture/stream", Stream)
            .WithMetadata(Transaction.None)
            .Produces<PostureItem>(contentType: "text/event-stream")
            .Named("streamPosture", "Server-sent events, resuming from Last-Event-ID");

        var posture = all.MapGroup("/incidents/{id}/posture");
        posture
            .MapGet("/", async (Session db, string id, [AsParameters] Paging page) =>
                await db.ListLines(await db.GetIncident(id), page)
            )
            .Named("listPostureLines", "Every published line, in order");
        posture
            .MapPost("/", Propose)
            .RequireAuthorization(Policies.Command)
            .MayConflict()
            .Named("proposePosture", "Propose a line. One that is milder in any field waits for the objection window");

        var inside = posture.MapGroup("").RequireAuthorization(Policies.ReadCards);
        inside.MapGet("/draft", Draft).Named("draftPosture", "The line that the record suggests");
        inside
            .MapGet("/{postureId}", async (Session db, string id, string postureId) =>
                await db.GetProposal(await db.GetIncident(id), postureId)
            )
            .Named("getProposal", "One proposal, with its standing objections");
        inside
            .MapPost("/{postureId}/objections", Object)
            .MayConflict()
            .Named("objectToPosture", "Object, with a line of your own");
        inside.MapGet("/{postureId}/objections/{objectionId}", GetObjection).Named("getObjection", "One objection");
        inside
            .MapDelete("/{postureId}/objections/{objectionId}", Withdraw)
            .MayConflict()
            .Named("withdrawObjection", "Withdraw your own objection");
    }

    private static async Task<IResult> Current(HttpContext http, Session db, Moment moment) =>
        http.Prefers("text/plain")
            ? Results.Text(
                string.Concat(
                    (await db.CurrentPosture())
                        .Concat(await db.ResolvedInTheLastHour())
                        .Select(item => item.FeedLine() + "\n")
                ),
                "text/plain; charset=utf-8"
            )
            : await Board(moment, db.Now);

    // With the second, because a posture turns overdue without an event.
    private static Task<ReadyAnswer> Board(Moment moment, DateTimeOffset now) =>
        moment.Read("posture", now.ToUnixTimeSeconds(), async db =>
            ReadyAnswer.Of(new Board(await db.CurrentPosture()))
        );

    private static Task Stream(
        HttpContext http,
        Caller caller,
        [Description(EventStream.Verbose)] bool verbose = false
    ) =>
        new EventStream(
            http,
            caller,
            new("is_public AND topic IN ('incident', 'posture')", null, "posture.current", async (db, _) =>
                await db.CurrentPosture()
            ),
            verbose
        ).Run();

    private static async Task<PostureDraft> Draft(Session db, string id)
    {
        var incident = await db.GetIncident(id);
        var line = await new PostureDesk(db, incident).Draft();
        return new(
            line.ToString(),
            line.Escalation,
            line.Teams,
            line.Vendors,
            line.Confidence,
            line.RecoveryPath,
            await db.OpenProposal(incident)
        );
    }

    private static async Task<Created<Proposal>> Propose(
        Session db,
        Caller caller,
        ServerSettings settings,
        string id,
        Body<NewProposal> body
    )
    {
        var proposal = await new PostureDesk(db, await db.GetIncident(id)).Propose(
            body.Read(),
            caller,
            settings.Posture.ObjectionWindow
        );
        return TypedResults.Created($"/api/v1/incidents/{proposal.IncidentId}/posture/{proposal.Id}", proposal);
    }

    private static async Task<Created<Objection>> Object(
        Session db,
        Caller caller,
        string id,
        string postureId,
        Body<NewObjection> body
    )
    {
        var incident = await db.GetIncident(id);
        var objection = await new PostureDesk(db, incident).Object(postureId, body, caller);
        return TypedResults.Created(
            $"/api/v1/incidents/{incident.Id}/posture/{postureId}/objections/{objection.Id}",
            objection
        );
    }

    // An inherited objection is still found under the proposal that it was raised on.
    private static async Task<Objection> GetObjection(Session db, string id, string postureId, string objectionId)
    {
        var incident = await db.GetIncident(id);
        await db.GetProposal(incident, postureId);
        return await db.GetObjection(incident, objectionId);
    }

    private static async Task<NoContent> Withdraw(
        Session db,
        Caller caller,
        string id,
        string postureId,
        string objectionId
    )
    {
        await new PostureDesk(db, await db.GetIncident(id)).Withdraw(
            (await GetObjection(db, id, postureId, objectionId)).Id,
            caller
        );
        return TypedResults.NoContent();
    }
}
