namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>The console's log of deliveries.</summary>
internal static class DeliveryConsole
{
    private const int DeliveriesPerPage = 50;

    public static void Map(RouteGroupBuilder pages)
    {
        var messages = pages.MapGroup("/console/messages").RequireAuthorization(Policies.Command);

        messages.MapGet("/", Show);
        messages.MapPost("/", Retry);
    }

    private static async Task<IResult> Show(
        [AsParameters] PageContext context,
        DeliveryService deliveries,
        RepositoryFiles files,
        string? status,
        string? cursor
    )
    {
        var filter = new DeliveryFilter(QueryValues.ParseChoice<DeliveryStatus>("status", status));
        var page = new DeliveriesPage(context)
        {
            FileErrors = [.. files.Integrations.ErrorsIn("channels")],
            Channels = await deliveries.ListChannels(),
            Deliveries = await deliveries.List(filter, PageRequest.From(cursor, DeliveriesPerPage)),
            Status = status ?? "",
        };
        return page.ToResult();
    }

    private static async Task<IResult> Retry(HttpContext http, DeliveryService deliveries)
    {
        var form = await http.ReadForm();
        await deliveries.Retry(form.Text("item") ?? "");
        return http.SeeOther("/console/messages?done=retried");
    }
}
