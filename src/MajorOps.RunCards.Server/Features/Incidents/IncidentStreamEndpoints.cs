using System.ComponentModel;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The route for one incident's stream of events.</summary>
internal static class IncidentStreamEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes
            .Everyone.MapGet("/events", Stream)
            .WithMetadata(TransactionMode.None)
            .Produces<TimelineEvent>(contentType: EventStream.ContentType)
            .Named(
                "streamIncident",
                "Its changes as server-sent events, resuming from Last-Event-ID. "
                    + "Stakeholders and executives get the public ones"
            );
    }

    private static async Task Stream(
        HttpContext http,
        EventStreamer<IncidentFeed> streamer,
        TransactionRunner<IncidentReader> runner,
        Caller caller,
        string id,
        [Description(EventStream.VerboseHelp)] bool verbose = false
    )
    {
        var incident = await runner.Read(incidents => incidents.Get(id), http.RequestAborted);
        await streamer.Stream(http, caller, incident.Id, verbose);
    }
}
