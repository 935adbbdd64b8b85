using System.ComponentModel;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>The API of channels and deliveries.</summary>
internal static class DeliveryEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var messages = api.MapGroup("").WithTags("Messages").RequireAuthorization(Policies.Command);

        messages.MapGet("/channels", ListChannels).Named("listChannels", "The channels, and whether each can be used");
        messages
            .MapGet("/deliveries", List)
            .Named("listDeliveries", "Messages of the last 30 days with their attempts, newest first");
        messages.MapGet("/deliveries/{id}", Get).Named("getDelivery", "One message");
        messages
            .MapPost("/deliveries/{id}/retry", Retry)
            .MayConflict()
            .Named("retryDelivery", "Try a failed or waiting message now");
    }

    private static async Task<Listing<ChannelState>> ListChannels(DeliveryService deliveries)
    {
        var channels = await deliveries.ListChannels();
        return new Listing<ChannelState>(channels, NextCursor: null);
    }

    private static async Task<Listing<Delivery>> List(
        DeliveryService deliveries,
        IncidentReader incidents,
        [AsParameters] PageRequest page,
        [Description("pending, delivered or failed.")] string? status,
        string? channel,
        [Description("An id or key.")] string? incident
    )
    {
        var wantedStatus = QueryValues.ParseChoice<DeliveryStatus>("status", status);
        var incidentId = await incidents.IdForFilter(incident);
        return await deliveries.List(new DeliveryFilter(wantedStatus, channel.NullIfEmpty(), incidentId), page);
    }

    private static Task<Delivery> Get(DeliveryService deliveries, string id) => deliveries.Get(id);

    private static Task<Delivery> Retry(DeliveryService deliveries, string id) => deliveries.Retry(id);
}
