using System.ComponentModel;
using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The API's routes for monitors and their settings.</summary>
internal static class MonitorEndpoints
{
    public const string Tag = "Health checks";

    public static void Map(IEndpointRouteBuilder api)
    {
        var monitors = api.MapGroup("/monitors").WithTags(Tag).RequireAuthorization(Policies.ReadCards);
        monitors.MapGet("/", List).Named("listMonitors", "List monitors, oldest first");
        monitors
            .MapPost("/", Create)
            .Named("createMonitor", "Make a monitor. A responder makes them for their teams' cards");
        monitors.MapGet("/{id}", Get).Named("getMonitor", "One monitor, with its last result");
        monitors.MapPut("/{id}", Update).Named("saveMonitor", "Change a monitor. A field left out is kept");
        monitors.MapDelete("/{id}", Delete).MayConflict().Named("deleteMonitor", "Delete a monitor and its history");
        monitors.MapPost("/{id}/pause", Pause).Named("pauseMonitor", "Stop its checks, and clear its alert");
        monitors.MapPost("/{id}/resume", Resume).Named("resumeMonitor", "Start its checks again");
        monitors.MapGet("/{id}/transaction-steps", ListSteps).Named("listTransactionSteps", "A transaction's steps");
        monitors.MapPut("/{id}/transaction-steps", ReplaceSteps).Named("saveTransactionSteps", "Replace all its steps");
    }

    private static Task<Listing<HealthMonitor>> List(
        MonitorReader monitors,
        [AsParameters] PageRequest page,
        string? runCardId,
        string? type,
        [Description("active or paused. Default: all but the health URLs of cards that are off the site.")]
            string? status
    )
    {
        var filter = new MonitorFilter(
            runCardId.NullIfEmpty()?.ToUpperInvariant(),
            QueryValues.ParseChoice<MonitorType>("type", type),
            QueryValues.ParseChoice<MonitorStatus>("status", status)
        );
        return monitors.ListForDisplay(filter, page);
    }

    private static async Task<Created<HealthMonitor>> Create(
        HttpContext http,
        MonitorService monitors,
        Caller caller,
        Body<NewMonitor> body
    )
    {
        var monitor = await monitors.Create(body, caller);

        // The token is shown once, and kept nowhere.
        http.Features.Set(new IdempotentAnswer(monitor with { HeartbeatToken = null }));
        http.Response.Headers.CacheControl = "no-store";
        return TypedResults.Created($"/api/v1/monitors/{monitor.Id}", monitor);
    }

    private static Task<HealthMonitor> Get(MonitorReader monitors, string id) => monitors.GetForDisplay(id);

    private static Task<HealthMonitor> Update(
        MonitorService monitors,
        Caller caller,
        string id,
        Body<MonitorChange> body
    ) => monitors.Update(id, body, caller);

    private static async Task<NoContent> Delete(MonitorService monitors, Caller caller, string id)
    {
        await monitors.Delete(id, caller);
        return TypedResults.NoContent();
    }

    private static Task<HealthMonitor> Pause(MonitorService monitors, Caller caller, string id) =>
        monitors.SetStatus(id, MonitorStatus.Paused, caller);

    private static Task<HealthMonitor> Resume(MonitorService monitors, Caller caller, string id) =>
        monitors.SetStatus(id, MonitorStatus.Active, caller);

    private static async Task<Listing<TransactionStep>> ListSteps(MonitorReader monitors, string id)
    {
        var monitor = await monitors.Get(id);
        return new Listing<TransactionStep>(monitor.Steps, NextCursor: null);
    }

    private static async Task<Listing<TransactionStep>> ReplaceSteps(
        MonitorService monitors,
        Caller caller,
        string id,
        Body<StepList> body
    )
    {
        var monitor = await monitors.ReplaceSteps(id, body, caller);
        return new Listing<TransactionStep>(monitor.Steps, NextCursor: null);
    }
}
