using System.ComponentModel;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

internal static class AlertEndpoints
{
    public static void MapAlerts(this RouteGroupBuilder api)
    {
        var alerts = api.MapGroup("").WithTags("Alerts").RequireAuthorization(Policies.ReadCards);
        alerts.MapGet("/alerts", List).Named("listAlerts", "List alerts, newest first");
        alerts.MapGet("/alerts/{id}", (Session db, string id) => db.GetAlert(id)).Named("getAlert", "One alert");
        alerts
            .MapPost("/alerts/{id}/declare", Declare)
            .RequireAuthorization(Policies.Command)
            .MayConflict()
            .Named("declareFromAlert", "Open an incident for an alert on the watch list, and the rest of its group");
        alerts
            .MapPost("/alerts/{id}/resolve", Resolve)
            .RequireAuthorization(Policies.Command)
            .Named("resolveAlert", "Clear an alert that its sender never will");
        alerts
            .MapGet("/incidents/{id}/dispatch", async (Session db, LiveCatalog catalog, string id) =>
                (await IncidentDispatch.Of(db, catalog, await db.GetIncident(id))).Dispatch
            )
            .Named("getDispatch", "The cards and failure modes that its alerts point to");
    }

    public static async Task<Created<Incident>> Declare(Session db, Caller caller, IncidentCommand command, string id)
    {
        if (await db.GetAlert(id) is not { Status: AlertStatus.Open, IncidentId: null } alert)
            throw ProblemException.Conflict("This alert has cleared, or is already in an incident.");
        var correlator = new Correlator(db, new(alert.Source), command.Lifecycle);
        var incident = await correlator.Declare(alert, new(db, caller, command.Lifecycle with { RequiredFields = [] }));
        await correlator.Save();
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}", incident);
    }

    public static async Task<StoredAlert> Resolve(Session db, IncidentCommand command, string id)
    {
        var alert = await db.GetAlert(id);
        await new Correlator(db, new(alert.Source), command.Lifecycle).TakeNow(
            alert.AsSent() with
            {
                Status = AlertStatus.Resolved,
            }
        );
        return await db.GetAlert(id);
    }

    private static async Task<Listing<StoredAlert>> List(
        Session db,
        [AsParameters] Paging page,
        string? source,
        [Description("open or resolved.")] string? status,
        [Description("An id or key.")] string? incident,
        [Description("Only open alerts that are in no incident.")] bool watched = false
    ) =>
        await db.ListAlerts(
            new(
                source.Given()?.ToLowerInvariant(),
                Filters.Choice<AlertStatus>("status", status),
                await db.IncidentIdFor(incident),
                watched
            ),
            page
        );
}
