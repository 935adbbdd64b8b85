using MajorOps.RunCards.Server.Features.People;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>A subscription, and whether its phone was new.</summary>
internal sealed record SubscribeResult(Subscription Subscription, bool IsNew);

/// <summary>Starts and stops texts to a phone. Only an admin sees or changes another user's.</summary>
internal sealed class SubscriptionService(SubscriptionStore subscriptions, UserStore users, ITransaction transaction)
{
    /// <summary>The caller's own, or for an admin everyone's.</summary>
    public Task<Listing<Subscription>> List(PageRequest page, Caller caller) =>
        subscriptions.List(caller.May(Policies.Administer) ? null : caller.Email, page);

    public async Task<IReadOnlyList<Subscription>> ListOwn(Caller caller)
    {
        var own = await subscriptions.List(caller.Email, PageRequest.Largest);
        return own.Items;
    }

    public async Task<Subscription> Get(string id, Caller caller)
    {
        var subscription = await subscriptions.Find(id);
        if (subscription is null || !MayActFor(caller, subscription.UserId))
            throw ProblemException.NotFound("subscription", id);

        return subscription;
    }

    /// <summary>The same phone again changes its audience.</summary>
    public async Task<SubscribeResult> Subscribe(NewSubscription input, Caller caller)
    {
        var email = input.UserId?.ToLowerInvariant() ?? caller.Email;
        if (!MayActFor(caller, email))
            throw ProblemException.Forbidden("Only an admin can subscribe someone else.");

        var user = await users.Find(email);
        if (user is null)
            throw ProblemException.Invalid("/userId", $"There is no user {email}.");

        var existing = await subscriptions.FindByPhone(input.Phone);
        if (existing is not null && existing.UserId != email)
            throw ProblemException.Conflict("Another user has subscribed this phone. They or an admin can remove it.");

        var subscription = new Subscription
        {
            Id = existing?.Id ?? transaction.NewId(),
            UserId = email,
            Audience = input.Audience,
            Phone = input.Phone,
            CreatedAt = existing?.CreatedAt ?? transaction.Now,
        };
        await subscriptions.Save(subscription);
        return new SubscribeResult(subscription, IsNew: existing is null);
    }

    public async Task Unsubscribe(string id, Caller caller)
    {
        var subscription = await Get(id, caller);
        await subscriptions.Delete(subscription.Id);
    }

    private static bool MayActFor(Caller caller, string email) =>
        email == caller.Email || caller.May(Policies.Administer);
}
