using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>The API's route for an incident's dispatch.</summary>
internal static class DispatchEndpoints
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var alerts = api.MapGroup("").WithTags("Alerts").RequireAuthorization(Policies.ReadCards);
        alerts
            .MapGet("/incidents/{id}/dispatch", Get)
            .Named("getDispatch", "The cards that its alerts point to, and the teams that are due");
    }

    private static async Task<IncidentDispatch> Get(IncidentReader incidents, DispatchService dispatch, string id)
    {
        var incident = await incidents.Get(id);
        var result = await dispatch.For(incident);
        return result.Dispatch;
    }
}
