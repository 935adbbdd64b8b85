namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Who keeps a card. A retired team counts as none.</summary>
internal sealed record CardOwner
{
    /// <summary>The card's own address, or else its team's.</summary>
    public string? Email { get; init; }

    public string? TeamId { get; init; }
}

/// <summary>Reads the email addresses of cards, teams and users.</summary>
internal sealed class RecipientStore(Session db)
{
    public Task<CardOwner?> FindCardOwner(string cardId) =>
        db.One<CardOwner>(
            """
            SELECT COALESCE(c.owner_email, t.email) AS email, t.id AS team_id
            FROM runcards c
            LEFT JOIN teams t ON t.id = c.owner_team_id AND t.is_active
            WHERE c.id = @cardId
            """,
            new { cardId }
        );

    public Task<List<string>> ListActiveMembers(string teamId) =>
        db.All<string>(
            """
            SELECT u.email
            FROM users u
            JOIN team_members m ON m.email = u.email
            WHERE m.team_id = @teamId AND u.is_active
            ORDER BY u.email
            """,
            new { teamId }
        );

    public Task<List<string>> ListActiveWithRole(Role role) =>
        db.All<string>(
            "SELECT email FROM users WHERE role = @role AND is_active ORDER BY email",
            new { role = role.ToLowerName() }
        );
}
