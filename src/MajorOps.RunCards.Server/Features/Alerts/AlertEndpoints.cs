using System.ComponentModel;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The API's routes for alerts.</summary>
internal static class AlertEndpoints
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var alerts = api.MapGroup("").WithTags("Alerts").RequireAuthorization(Policies.ReadCards);
        alerts.MapGet("/alerts", List).Named("listAlerts", "List alerts, newest first");
        alerts.MapGet("/alerts/{id}", Get).Named("getAlert", "One alert");
        alerts
            .MapPost("/alerts/{id}/declare", Declare)
            .RequireAuthorization(Policies.Command)
            .MayConflict()
            .Named("declareFromAlert", "Open an incident for an alert on the watch list, and the rest of its group");
        alerts
            .MapPost("/alerts/{id}/resolve", Resolve)
            .RequireAuthorization(Policies.Command)
            .Named("resolveAlert", "Clear an alert that its sender never will");
    }

    private static async Task<Listing<StoredAlert>> List(
        AlertService alerts,
        IncidentReader incidents,
        [AsParameters] PageRequest page,
        string? source,
        [Description("open or resolved.")] string? status,
        [Description("An id or key.")] string? incident,
        [Description("Only open alerts that are in no incident.")] bool watched = false
    )
    {
        var alertStatus = QueryValues.ParseChoice<AlertStatus>("status", status);
        var incidentId = await incidents.IdForFilter(incident);
        var filter = new AlertFilter(source.NullIfEmpty()?.ToLowerInvariant(), alertStatus, incidentId, watched);
        return await alerts.List(filter, page);
    }

    private static Task<StoredAlert> Get(AlertService alerts, string id) => alerts.Get(id);

    private static async Task<Created<Incident>> Declare(AlertService alerts, Caller caller, string id)
    {
        var incident = await alerts.Declare(id, caller);
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}", incident);
    }

    private static Task<StoredAlert> Resolve(AlertService alerts, string id) => alerts.Resolve(id);
}
