namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>What is sent out: events become deliveries in an outbox, which workers send to the channels.</summary>
internal static class MessagesModule
{
    public static void AddMessages(this IServiceCollection services)
    {
        services.AddSettings<PagingSettings>();

        services.AddScoped<DeliveryStore>();
        services.AddScoped<DeliveryService>();
        services.AddScoped<Outbox>();
        services.AddScoped<AttemptRecorder>();
        services.AddHostedService<OutboxSender>();

        services.AddScoped<RoutingStore>();
        services.AddScoped<RoutingBacklog>();
        services.AddScoped<RoutingPass>();
        services.AddScoped<MessageRouter>();
        services.AddScoped<MessageComposer>();
        services.AddScoped<ChannelDirectory>();
        services.AddScoped<RecipientStore>();
        services.AddScoped<RecipientResolver>();
        services.AddScoped<Broadcaster>();
        services.AddScoped<HandoverNotifier>();
        services.AddHostedService<OutboxWriter>();

        services.AddScoped<ContactChainStore>();
        services.AddScoped<ContactChainFinder>();
        services.AddScoped<PageDestinationFinder>();
        services.AddScoped<PageSender>();

        services.AddScoped<DigestStore>();
        services.AddScoped<DigestSender>();

        services.AddScoped<SubscriptionStore>();
        services.AddScoped<SubscriptionService>();
        services.AddScoped<SubscriberNotifier>();

        AddGauges(services);
    }

    public static void MapMessages(this ServerRoutes routes)
    {
        DeliveryEndpoints.Map(routes.Api);
        SubscriptionEndpoints.Map(routes.Api);
        DeliveryConsole.Map(routes.Pages);
        SubscriptionConsole.Map(routes.Pages);
    }

    private static void AddGauges(IServiceCollection services)
    {
        services.AddStoredGauge("outbox_depth", "Messages that are waiting to be sent.", DeliveryStore.PendingCountSql);
        services.AddStoredGauge(
            "outbox_age_seconds",
            "How long the oldest of them has waited.",
            DeliveryStore.LongestWaitSql
        );
        services.AddStoredGauge(
            "outbox_failed",
            "Messages of the last 30 days that were refused or given up.",
            DeliveryStore.FailedCountSql
        );
    }
}
