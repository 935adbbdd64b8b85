namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Reads which agencies an incident or a team has to do with.</summary>
internal sealed class ContactChainStore(Session db)
{
    public Task<List<string>> ListAgencyIdsUsedBy(string incidentId) =>
        db.All<string>("SELECT agency_id FROM incident_runcards WHERE incident_id = @incidentId", new { incidentId });

    public Task<List<string>> ListAgencyIdsWithCardsOf(string teamId) =>
        db.All<string>(
            "SELECT DISTINCT agency_id FROM runcards WHERE owner_team_id = @teamId AND status <> 'archived'",
            new { teamId }
        );
}
