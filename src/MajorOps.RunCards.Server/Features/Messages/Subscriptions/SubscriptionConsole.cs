using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>The console's page of a user's own subscriptions.</summary>
internal static class SubscriptionConsole
{
    public static void Map(RouteGroupBuilder pages)
    {
        var subscriptions = pages.MapGroup("/console/subscriptions").RequireAuthorization(Policies.SignedIn);

        subscriptions.MapGet("/", Show);
        subscriptions.MapPost("/", Change);
    }

    private static async Task<IResult> Show(
        [AsParameters] PageContext context,
        SubscriptionService subscriptions,
        ChannelDirectory channels
    )
    {
        var page = await LoadPage(context, subscriptions, channels);
        return page.ToResult();
    }

    private static async Task<IResult> Change(
        [AsParameters] PageContext context,
        SubscriptionService subscriptions,
        ChannelDirectory channels,
        Caller caller
    )
    {
        var form = await context.Http.ReadForm();
        try
        {
            if (form.Text("do") == "stop")
                await subscriptions.Unsubscribe(form.Text("item") ?? "", caller);
            else
                await subscriptions.Subscribe(form.ToBody<NewSubscription>().Read(), caller);
            return context.Http.SeeOther("/console/subscriptions?done=saved");
        }
        catch (ProblemException refusal)
        {
            var page = await LoadPage(context, subscriptions, channels);
            return page.ToRefusal(refusal.Problem, form);
        }
    }

    private static async Task<SubscriptionsPage> LoadPage(
        PageContext context,
        SubscriptionService subscriptions,
        ChannelDirectory channels
    )
    {
        var own = await subscriptions.ListOwn(context.Caller!);
        var canText = channels.FindCarrier<SmsChannel>(EventTypes.PosturePublished) is not null;
        return new SubscriptionsPage(context, own, canText);
    }
}
