namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>The API of subscriptions to texts.</summary>
internal static class SubscriptionEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var subscriptions = api.MapGroup("/subscriptions").WithTags("Messages").RequireAuthorization(Policies.SignedIn);

        subscriptions.MapGet("/", List).Named("listSubscriptions", "Your subscriptions. An admin gets everyone's");
        subscriptions.MapGet("/{id}", Get).Named("getSubscription", "One subscription");
        subscriptions
            .MapPost("/", Subscribe)
            .MayConflict()
            .Named(
                "subscribe",
                "Have postures texted to a phone. The same phone again changes its audience, and gives 200"
            );
        subscriptions.MapDelete("/{id}", Unsubscribe).Named("unsubscribe", "Stop the texts");
    }

    private static Task<Listing<Subscription>> List(
        SubscriptionService subscriptions,
        Caller caller,
        [AsParameters] PageRequest page
    ) => subscriptions.List(page, caller);

    private static Task<Subscription> Get(SubscriptionService subscriptions, Caller caller, string id) =>
        subscriptions.Get(id, caller);

    private static async Task<Results<Created<Subscription>, Ok<Subscription>>> Subscribe(
        SubscriptionService subscriptions,
        Caller caller,
        Body<NewSubscription> body
    )
    {
        var result = await subscriptions.Subscribe(body.Read(), caller);
        var subscription = result.Subscription;
        if (result.IsNew)
            return TypedResults.Created($"/api/v1/subscriptions/{subscription.Id}", subscription);

        return TypedResults.Ok(subscription);
    }

    private static async Task<NoContent> Unsubscribe(SubscriptionService subscriptions, Caller caller, string id)
    {
        await subscriptions.Unsubscribe(id, caller);
        return TypedResults.NoContent();
    }
}
