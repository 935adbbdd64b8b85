using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Handovers;

/// <summary>The routes for handing over command.</summary>
internal static class HandoverEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes.Mims.MapPost("/handover", HandOver).Named("handOver", "Make a user the MIM, and mail them a briefing");
        routes
            .Mims.MapPost("/handover/accept", Accept)
            .Named("acceptHandover", "As the new MIM, say that you have command");
    }

    private static async Task<Handover> HandOver(
        IncidentReader incidents,
        HandoverService handovers,
        Caller caller,
        string id,
        Body<NewHandover> body
    )
    {
        var incident = await incidents.Get(id);
        return await handovers.HandOver(incident, body.Read(), caller);
    }

    private static async Task<Handover> Accept(
        IncidentReader incidents,
        HandoverService handovers,
        Caller caller,
        string id
    )
    {
        var incident = await incidents.Get(id);
        return await handovers.Accept(incident, caller);
    }
}
