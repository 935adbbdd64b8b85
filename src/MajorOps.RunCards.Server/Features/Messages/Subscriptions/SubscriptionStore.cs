namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>The tables of subscriptions, and of the incidents that each is following.</summary>
internal sealed class SubscriptionStore(Session db)
{
    public Task<Subscription?> Find(string id) =>
        db.One<Subscription>("SELECT * FROM subscriptions WHERE id = @id", new { id });

    public Task<Subscription?> FindByPhone(string phone) =>
        db.One<Subscription>("SELECT * FROM subscriptions WHERE phone = @phone", new { phone });

    /// <summary>Of one user, or with null of all.</summary>
    public async Task<Listing<Subscription>> List(string? email, PageRequest page)
    {
        var rows = await db.All<Subscription>(
            """
            SELECT * FROM subscriptions
            WHERE id > @after AND (@email IS NULL OR user_id = @email)
            ORDER BY id
            LIMIT @rows
            """,
            new
            {
                after = page.AfterKey(),
                email,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, subscription => subscription.Id);
    }

    public Task<List<Subscription>> ListOfActiveUsers() =>
        db.All<Subscription>(
            """
            SELECT s.*
            FROM subscriptions s
            JOIN users u ON u.email = s.user_id
            WHERE u.is_active
            ORDER BY s.id
            """
        );

    public Task Save(Subscription subscription) => db.Upsert("subscriptions", subscription);

    public Task Delete(string id) => db.Run("DELETE FROM subscriptions WHERE id = @id", new { id });

    /// <summary>The ids of the subscriptions that were texted the incident's last posture.</summary>
    public Task<List<string>> ListFollowerIds(string incidentId) =>
        db.All<string>(
            "SELECT subscription_id FROM subscription_follows WHERE incident_id = @incidentId",
            new { incidentId }
        );

    public Task AddFollower(string id, string incidentId) =>
        db.Run(
            "INSERT INTO subscription_follows (subscription_id, incident_id) VALUES (@id, @incidentId)",
            new { id, incidentId }
        );

    public Task ClearFollowers(string incidentId) =>
        db.Run("DELETE FROM subscription_follows WHERE incident_id = @incidentId", new { incidentId });
}
