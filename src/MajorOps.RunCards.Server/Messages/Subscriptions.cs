using System.Text.Json.Serialization;
using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Messages;

[JsonConverter(typeof(CamelCaseEnum<Audience>))]
internal enum Audience
{
    Leadership,
    Executive,
}

/// <summary>A phone that is texted each posture at or above its threshold.</summary>
internal sealed record Subscription
{
    public required string Id { get; init; }

    public required string UserId { get; init; }

    public required Audience Audience { get; init; }

    public required string Phone { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public bool Wants(ExposureLine line) =>
        line.Confidence == Confidence.Low || line.Escalation >= (Audience == Audience.Leadership ? 1 : 2);
}

/// <summary>Only an admin can give <paramref name="UserId"/>, to subscribe someone else.</summary>
[Edits(typeof(Subscription))]
internal sealed record NewSubscription(
    Audience Audience,
    [Reads("mobile")] string Phone,
    [Reads("address", 254)] string? UserId = null
);

internal static class Subscriptions
{
    public static void MapSubscriptions(this RouteGroupBuilder api)
    {
        var subscriptions = api.MapGroup("/subscriptions").WithTags("Messages").RequireAuthorization(Policies.SignedIn);
        subscriptions
            .MapGet("/", (Session db, Caller caller, [AsParameters] Paging page) =>
                db.ListSubscriptions(caller.May(Policies.Administer) ? null : caller.Email, page)
            )
            .Named("listSubscriptions", "Your subscriptions. An admin gets everyone's");
        subscriptions
            .MapGet("/{id}", (Session db, Caller caller, string id) => db.GetSubscription(id, caller))
            .Named("getSubscription", "One subscription");
        subscriptions
            .MapPost("/", Create)
            .MayConflict()
            .Named(
                "subscribe",
                "Have postures texted to a phone. The same phone again changes its audience, and gives 200"
            );
        subscriptions.MapDelete("/{id}", Delete).Named("unsubscribe", "Stop the texts");
    }

    private static async Task<Results<Created<Subscription>, Ok<Subscription>>> Create(
        Session db,
        Caller caller,
        Body<NewSubscription> body
    )
    {
        var (subscription, isNew) = await db.Subscribe(body.Read(), caller);
        return isNew
            ? TypedResults.Created($"/api/v1/subscriptions/{subscription.Id}", subscription)
            : TypedResults.Ok(subscription);
    }

    private static async Task<NoContent> Delete(Session db, Caller caller, string id)
    {
        await db.Unsubscribe(id, caller);
        return TypedResults.NoContent();
    }

    extension(Session db)
    {
        public async Task<Listing<Subscription>> ListSubscriptions(string? user, Paging page) =>
            page.Cut(
                await db.All<Subscription>(
                    "SELECT * FROM subscriptions WHERE id > @after AND (@user IS NULL OR user_id = @user) ORDER BY id LIMIT @rows",
                    new
                    {
                        after = page.After(),
                        user,
                        rows = page.RowsToFetch(),
                    }
                ),
                subscription => subscription.Id
            );

        public async Task<Subscription> GetSubscription(string id, Caller caller) =>
            await db.One<Subscription>("SELECT * FROM subscriptions WHERE id = @id", new { id }) is { } found
            && (found.UserId == caller.Email || caller.May(Policies.Administer))
                ? found
                : throw ProblemException.NotFound("subscription", id);

        public async Task<(Subscription Subscription, bool IsNew)> Subscribe(NewSubscription input, Caller caller)
        {
            var user = input.UserId?.ToLowerInvariant() ?? caller.Email;
            if (user != caller.Email && !caller.May(Policies.Administer))
                throw ProblemException.Forbidden("Only an admin can subscribe someone else.");
            if (await db.FindUser(user) is null)
                throw ProblemException.Invalid("/userId", $"There is no user {user}.");
            var known = await db.One<Subscription>(
                "SELECT * FROM subscriptions WHERE phone = @Phone",
                new { input.Phone }
            );
            if (known is not null && known.UserId != user)
                throw ProblemException.Conflict(
                    "Another user has subscribed this phone. They or an admin can remove it."
                );
            return (
                await db.Put(
                    "subscriptions",
                    new Subscription
                    {
                        Id = known?.Id ?? db.NewId(),
                        UserId = user,
                        Audience = input.Audience,
                        Phone = input.Phone,
                        CreatedAt = known?.CreatedAt ?? db.Now,
                    }
                ),
                known is null
            );
        }

        public async Task Unsubscribe(string id, Caller caller) =>
            await db.Run("DELETE FROM subscriptions WHERE id = @Id", await db.GetSubscription(id, caller));

        /// <summary>Someone who was told of an incident gets one last message when it drops below their threshold or resolves, and then none.</summary>
        public async Task TellSubscribers(Post post, Message message, PostureItem item)
        {
            if (
                message.Type is not (Events.PosturePublished or Events.IncidentResolved)
                || post.Carrier<SmsChannel>(Events.PosturePublished) is not { } sms
            )
                return;
            var following = await db.All<string>(
                "SELECT subscription_id FROM subscription_follows WHERE incident_id = @IncidentId",
                new { item.IncidentId }
            );
            await db.Run("DELETE FROM subscription_follows WHERE incident_id = @IncidentId", new { item.IncidentId });
            foreach (
                var subscriber in await db.All<Subscription>(
                    "SELECT s.* FROM subscriptions s JOIN users u ON u.email = s.user_id WHERE u.is_active ORDER BY s.id"
                )
            )
            {
                var wants = message.Type == Events.PosturePublished && subscriber.Wants(ExposureLine.Parse(item.Line));
                if (wants)
                    await db.Run(
                        "INSERT INTO subscription_follows (subscription_id, incident_id) VALUES (@Id, @IncidentId)",
                        new { subscriber.Id, item.IncidentId }
                    );
                if (
                    (wants || following.Contains(subscriber.Id))
                    && !(sms.Carries(message.Type) && sms.To!.Contains(subscriber.Phone))
                )
                    await db.Enqueue(
                        sms.Name,
                        subscriber.Phone,
                        item.IncidentId,
                        wants || message.Type == Events.IncidentResolved
                            ? message
                            : message with
                            {
                                Lead = $"{message.Lead} (last text unless it worsens)",
                            }
                    );
            }
        }
    }
}
