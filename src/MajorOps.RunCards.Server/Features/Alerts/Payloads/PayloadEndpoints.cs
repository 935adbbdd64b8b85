using System.ComponentModel;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The API's routes for sources and their stored payloads.</summary>
internal static class PayloadEndpoints
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var payloads = api.MapGroup("").WithTags("Alerts").RequireAuthorization(Policies.Command);
        payloads.MapGet("/sources", ListSources).Named("listSources", "The sources, and whether each can be used");
        payloads
            .MapGet("/payloads", List)
            .Named("listPayloads", "Payloads of the last 14 days with their results, newest first");
        payloads.MapGet("/payloads/{id}", Get).Named("getPayload", "One payload, with its whole body");

        var replays = payloads.MapGroup("/payloads/{id}").WithMetadata(TransactionMode.ReadOnly);
        replays
            .MapPost("/preview", ShowPreview)
            .MayConflict()
            .Named("previewPayload", "What it would give now, or with another rule. Nothing is stored");
        replays.MapPost("/replay", Replay).MayConflict().Named("replayPayload", "Read it again, with effect");
        replays.MapPost("/drill", Drill).MayConflict().Named("drillPayload", "Open a drill incident with its alerts");
    }

    private static async Task<Listing<SourceState>> ListSources(PayloadService payloads)
    {
        var sources = await payloads.ListSources();
        return new Listing<SourceState>(sources, NextCursor: null);
    }

    private static Task<Listing<StoredPayload>> List(
        PayloadService payloads,
        [AsParameters] PageRequest page,
        string? source,
        [Description("pending, processed or failed.")] string? status
    ) => payloads.List(PayloadFilter.Parse(source, status), page);

    private static Task<StoredPayload> Get(PayloadService payloads, string id) => payloads.Get(id);

    private static async Task<ParsedPayload> ShowPreview(
        PayloadReplayer replayer,
        string id,
        Body<Preview> body,
        CancellationToken cancellation
    )
    {
        var preview = await replayer.Preview(id, body.Read().Rule, cancellation);
        return preview.Reading.Parsed;
    }

    private static Task<StoredPayload> Replay(PayloadReplayer replayer, string id, CancellationToken cancellation) =>
        replayer.Replay(id, cancellation);

    private static async Task<Created<Incident>> Drill(
        PayloadReplayer replayer,
        string id,
        CancellationToken cancellation
    )
    {
        var incident = await replayer.Drill(id, cancellation);
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}", incident);
    }
}
