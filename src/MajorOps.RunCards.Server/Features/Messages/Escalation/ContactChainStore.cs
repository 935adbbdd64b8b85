namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Reads which agencies an incident or a team has to do with.</summary>
internal sealed class ContactChainStore(Session db)
{
    public Task<List<string>> ListAgencyIdsUsedBy(string incidentId) =>
        db.All<string>("SELECT agency_id FROM incident_runcards WHERE incident_id = @incidentId", new { incidentId });

    public Task<List<string>> ListOwnerEmailsOfUsedCards(string incidentId, string teamId) =>
        db.All<string>(
            """
            SELECT DISTINCT LOWER(c.owner_email)
            FROM incident_runcards l
            JOIN runcards c ON c.id = l.runcard_id
            WHERE l.incident_id = @incidentId AND c.owner_team_id = @teamId AND c.owner_email IS NOT NULL
            """,
            new { incidentId, teamId }
        );

    public Task<List<string>> ListAgencyIdsWithCardsOf(string teamId) =>
        db.All<string>(
            "SELECT DISTINCT agency_id FROM runcards WHERE owner_team_id = @teamId AND status <> 'archived'",
            new { teamId }
        );
}
