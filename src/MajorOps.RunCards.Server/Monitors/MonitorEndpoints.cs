using System.ComponentModel;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>Either field holds the steps, so that a list that was read can be sent back.</summary>
[Edits(typeof(Listing<TransactionStep>))]
internal sealed record StepList(IReadOnlyList<NewStep>? Steps = null, IReadOnlyList<NewStep>? Items = null);

internal sealed record Pong(DateTimeOffset ReceivedAt);

internal static class MonitorEndpoints
{
    public static void MapMonitors(this RouteGroupBuilder api)
    {
        var monitors = api.MapGroup("/monitors").WithTags("Health checks").RequireAuthorization(Policies.ReadCards);
        monitors.MapGet("/", List).Named("listMonitors", "List monitors, oldest first");
        monitors
            .MapPost("/", Create)
            .Named("createMonitor", "Make a monitor. A responder makes them for their teams' cards");
        monitors
            .MapGet("/{id}", async (Session db, Prober prober, string id) => (await db.GetMonitor(id)).SeenBy(prober))
            .Named("getMonitor", "One monitor, with its last result");
        monitors.MapPut("/{id}", Update).Named("saveMonitor", "Change a monitor. A field left out is kept");
        monitors.MapDelete("/{id}", Delete).MayConflict().Named("deleteMonitor", "Delete a monitor and its history");
        monitors
            .MapPost("/{id}/pause", (Session db, Caller caller, Prober prober, string id) =>
                SetStatus(db, caller, prober, id, MonitorStatus.Paused)
            )
            .Named("pauseMonitor", "Stop its checks, and clear its alert");
        monitors
            .MapPost("/{id}/resume", (Session db, Caller caller, Prober prober, string id) =>
                SetStatus(db, caller, prober, id, MonitorStatus.Active)
            )
            .Named("resumeMonitor", "Start its checks again");
        monitors
            .MapGet("/{id}/transaction-steps", async (Session db, string id) =>
                new Listing<TransactionStep>((await db.GetMonitor(id)).Steps, null)
            )
            .Named("listTransactionSteps", "A transaction's steps");
        monitors.MapPut("/{id}/transaction-steps", ReplaceSteps).Named("saveTransactionSteps", "Replace all its steps");

        var now = api.MapGroup("")
            .WithTags("Health checks")
            .RequireAuthorization(Policies.ReadCards)
            .WithMetadata(Transaction.ReadOnly);
        now.MapPost("/monitors/{id}/check", (CheckDesk desk, string id, CancellationToken cancellation) =>
                desk.OfMonitor(id, cancellation)
            )
            .MayConflict()
            .Named("checkMonitor", "Run and record its check now");
        now.MapPost(
                "/runcards/{id}/check",
                (CheckDesk desk, Caller caller, string id, CancellationToken cancellation) =>
                    desk.OfCard(id, caller, cancellation)
            )
            .Named("checkCard", "Run and record a card's checks now, and try its links");

        // A bare curl at the end of a job sends a GET.
        var pings = api.MapGroup("/heartbeats/{token}")
            .WithTags("Health checks")
            .AllowAnonymous()
            .WithMetadata(Transaction.None);
        pings.MapPost("/", Ping).Named("sendHeartbeat", "Say that a job has run");
        pings.MapGet("/", Ping).Named("sendHeartbeatByGet", "The same, for a sender that cannot POST");
        pings.MapMethods("/", [HttpMethods.Head], Ping).ExcludeFromDescription();
    }

    public static async Task<HealthMonitor> SetStatus(
        Session db,
        Caller caller,
        Prober prober,
        string id,
        MonitorStatus status
    ) =>
        (await db.SetStatus(await new MonitorEditor(db, caller, prober).Writable(id), status, caller.Email)).SeenBy(
            prober
        );

    private static async Task<Listing<HealthMonitor>> List(
        Session db,
        Prober prober,
        [AsParameters] Paging page,
        string? runCardId,
        string? type,
        [Description("active or paused. Default: all but the health URLs of cards that are off the site.")]
            string? status
    ) =>
        (
            await db.ListMonitors(
                new(
                    runCardId.Given()?.ToUpperInvariant(),
                    Filters.Choice<MonitorType>("type", type),
                    Filters.Choice<MonitorStatus>("status", status)
                ),
                page
            )
        ).Select(monitor => monitor.SeenBy(prober));

    private static async Task<Created<HealthMonitor>> Create(
        HttpContext http,
        Session db,
        Caller caller,
        Prober prober,
        Body<NewMonitor> body
    )
    {
        var monitor = (await new MonitorEditor(db, caller, prober).Create(body)).SeenBy(prober);
        http.Features.Set(new AnswerForRepeats(monitor with { HeartbeatToken = null }));
        http.Response.Headers.CacheControl = "no-store";
        return TypedResults.Created($"/api/v1/monitors/{monitor.Id}", monitor);
    }

    private static async Task<HealthMonitor> Update(
        Session db,
        Caller caller,
        Prober prober,
        string id,
        Body<MonitorChange> body
    ) => (await new MonitorEditor(db, caller, prober).Update(id, body)).SeenBy(prober);

    private static async Task<NoContent> Delete(Session db, Caller caller, Prober prober, string id)
    {
        await new MonitorEditor(db, caller, prober).Delete(id);
        return TypedResults.NoContent();
    }

    private static async Task<Listing<TransactionStep>> ReplaceSteps(
        Session db,
        Caller caller,
        Prober prober,
        string id,
        Body<StepList> body
    )
    {
        var editor = new MonitorEditor(db, caller, prober);
        await editor.Writable(id);
        var (steps, items) = body.Read();
        return body.Has("steps") || body.Has("items")
            ? new((await editor.Update(id, Body<MonitorChange>.Of(new { steps = steps ?? items ?? [] }))).Steps, null)
            : throw ProblemException.Invalid("/steps", "'steps' is missing from the body.");
    }

    private static Task<Pong> Ping(
        HttpResponse response,
        Database database,
        AgencySync sync,
        string token,
        CancellationToken cancellation
    ) =>
        database.Write(
            async db =>
            {
                await db.Ping(token, sync.Files.Settings.Lifecycle);
                response.Headers.CacheControl = "no-store";
                return new Pong(db.Now);
            },
            cancellation
        );
}
