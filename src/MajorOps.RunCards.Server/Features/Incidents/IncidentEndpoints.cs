using System.ComponentModel;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for incidents themselves.</summary>
internal static class IncidentEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var everyone = api.MapGroup("/incidents").WithTags("Incidents").RequireAuthorization(Policies.SignedIn);
        var mims = everyone.MapGroup("").RequireAuthorization(Policies.Command);

        everyone
            .MapGet("/", List)
            .Named("listIncidents", "List incidents, newest first. Stakeholders and executives get summaries");
        everyone
            .MapGet("/{id}", Get)
            .Named(
                "getIncident",
                "One incident, by id or by a key such as INC-1, with the newest 100 entries of its logs"
            );
        mims.MapPost("/", Declare)
            .Named("declareIncident", "Declare an incident, or record a past one. Give its severity, or its card");
        mims.MapPatch("/{id}", Change)
            .Named("changeIncident", "Change the fields that are sent. Resolving opens a review of each linked card");
    }

    private static Task<Listing<Incident>> List(
        IncidentReader incidents,
        Caller caller,
        [AsParameters] PageRequest page,
        [Description("Active, Monitoring or Resolved.")] string? status,
        [Description("Low, Medium, High or Critical.")] string? severity,
        string? externalId
    ) => incidents.List(status, severity, externalId, page, caller);

    private static async Task<Incident> Get(IncidentReader incidents, IncidentDetails details, Caller caller, string id)
    {
        var incident = await incidents.Get(id);
        return await details.For(incident, caller);
    }

    private static async Task<Created<Incident>> Declare(
        DeclareService service,
        IncidentDetails details,
        Caller caller,
        Body<NewIncident> body
    )
    {
        var incident = await service.Declare(body, caller);
        var answer = await details.For(incident, caller);
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}", answer);
    }

    private static async Task<Incident> Change(
        IncidentReader incidents,
        IncidentService service,
        IncidentDetails details,
        Caller caller,
        string id,
        Body<IncidentChange> body
    )
    {
        var incident = await incidents.Get(id);
        var changed = await service.Change(incident, body, caller);
        return await details.For(changed, caller);
    }
}
