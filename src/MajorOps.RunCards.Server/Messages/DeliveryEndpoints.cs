using System.ComponentModel;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>A channel without its address. <paramref name="Events"/> is null when it carries all.</summary>
internal sealed record ChannelState(
    string Name,
    string Type,
    IReadOnlyList<string>? Events,
    string? Problem,
    int Pending,
    int Failed
);

internal static class DeliveryEndpoints
{
    public static void MapDeliveries(this RouteGroupBuilder api)
    {
        var messages = api.MapGroup("").WithTags("Messages").RequireAuthorization(Policies.Command);
        messages
            .MapGet("/channels", async (Session db, AgencySync sync) =>
                new Listing<ChannelState>(await Channels(db, sync), null)
            )
            .Named("listChannels", "The channels, and whether each can be used");
        messages
            .MapGet("/deliveries", List)
            .Named("listDeliveries", "Messages of the last 30 days with their attempts, newest first");
        messages
            .MapGet("/deliveries/{id}", (Session db, string id) => db.GetDelivery(id))
            .Named("getDelivery", "One message");
        messages
            .MapPost("/deliveries/{id}/retry", (Session db, string id) => db.Retry(id))
            .MayConflict()
            .Named("retryDelivery", "Try a failed or waiting message now");
    }

    public static async Task<List<ChannelState>> Channels(Session db, AgencySync sync)
    {
        var counts = (
            await db.All<(string Channel, string Status, int Count)>(
                "SELECT channel, status, COUNT(*) FROM deliveries WHERE status <> 'delivered' GROUP BY channel, status"
            )
        ).ToDictionary(row => (row.Channel, row.Status), row => row.Count);
        return
        [
            .. sync.Integrations.Channels.Select(it => new ChannelState(
                it.Name,
                it.Type,
                it.Events ?? it.DefaultEvents,
                it.Problem,
                counts.GetValueOrDefault((it.Name, "pending")),
                counts.GetValueOrDefault((it.Name, "failed"))
            )),
        ];
    }

    public static async Task<Listing<Delivery>> List(
        Session db,
        [AsParameters] Paging page,
        [Description("pending, delivered or failed.")] string? status,
        string? channel,
        [Description("An id or key.")] string? incident
    ) =>
        await db.ListDeliveries(
            new(Filters.Choice<DeliveryStatus>("status", status), channel.Given(), await db.IncidentIdFor(incident)),
            page
        );
}
