using System.ComponentModel;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

internal sealed record SourceState(
    string Name,
    string Type,
    SourceMode Mode,
    string? Problem,
    DateTimeOffset? LastPayloadAt
);

/// <summary>A mapping or script to try in place of the source's own.</summary>
[OptionalBody]
internal sealed record Preview([Reads("text", 200_000)] string? Rule = null);

internal static class PayloadEndpoints
{
    /// <summary>A source's own credentials let it in, and it is exempt from the limit on callers.</summary>
    public static void MapIntake(this WebApplication app) =>
        app.MapPost("/api/v1/intake/{name}", (HttpContext http, Intake intake, string name) =>
                intake.Receive(http, name)
            )
            .WithTags("Alerts")
            .AllowAnonymous()
            .WithMetadata(Transaction.None)
            .Produces<Receipt>(StatusCodes.Status202Accepted)
            .Named(
                "receivePayload",
                "Send a payload of any format, with the source's token or signature. 401 if that is wrong"
            );

    public static void MapPayloads(this RouteGroupBuilder api)
    {
        var payloads = api.MapGroup("").WithTags("Alerts").RequireAuthorization(Policies.Command);
        payloads
            .MapGet("/sources", async (Session db, AgencySync sync) =>
                new Listing<SourceState>(await Sources(db, sync), null)
            )
            .Named("listSources", "The sources, and whether each can be used");
        payloads
            .MapGet("/payloads", List)
            .Named("listPayloads", "Payloads of the last 14 days with their results, newest first");
        payloads
            .MapGet("/payloads/{id}", (Session db, string id) => db.GetPayload(id))
            .Named("getPayload", "One payload, with its whole body");

        var again = payloads.MapGroup("/payloads/{id}").WithMetadata(Transaction.ReadOnly);
        again
            .MapPost(
                "/preview",
                async (Rehearsal rehearsal, string id, Body<Preview> body, CancellationToken cancellation) =>
                    (await rehearsal.Read(id, body.Read().Rule, cancellation)).News
            )
            .MayConflict()
            .Named("previewPayload", "What it would give now, or with another rule. Nothing is stored");
        again
            .MapPost("/replay", (Rehearsal rehearsal, string id, CancellationToken cancellation) =>
                rehearsal.Replay(id, cancellation)
            )
            .MayConflict()
            .Named("replayPayload", "Read it again, with effect");
        again.MapPost("/drill", Drill).MayConflict().Named("drillPayload", "Open a drill incident with its alerts");
    }

    public static async Task<List<SourceState>> Sources(Session db, AgencySync sync)
    {
        var states = new List<SourceState>();
        foreach (var it in sync.Integrations.Sources)
            states.Add(
                new(
                    it.Name,
                    it.Type,
                    it.Mode,
                    it.Problem,
                    await db.One<DateTimeOffset?>(
                        "SELECT received_at FROM payloads WHERE source = @Name ORDER BY number DESC LIMIT 1",
                        new { it.Name }
                    )
                )
            );
        return states;
    }

    public static Task<Listing<StoredPayload>> List(
        Session db,
        [AsParameters] Paging page,
        string? source,
        [Description("pending, processed or failed.")] string? status
    ) => db.ListPayloads(source.Given()?.ToLowerInvariant(), Filters.Choice<PayloadStatus>("status", status), page);

    private static async Task<Created<Incident>> Drill(Rehearsal rehearsal, string id, CancellationToken cancellation)
    {
        var incident = await rehearsal.Drill(id, cancellation);
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}", incident);
    }
}
