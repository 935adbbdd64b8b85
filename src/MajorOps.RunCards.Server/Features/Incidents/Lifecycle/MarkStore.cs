namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for marks.</summary>
internal sealed class MarkStore(Session db)
{
    public Task<List<StoredMark>> List(string incidentId) =>
        db.All<StoredMark>("SELECT * FROM incident_marks WHERE incident_id = @incidentId", new { incidentId });

    public async Task Replace(string incidentId, IEnumerable<StoredMark> marks)
    {
        await db.Run("DELETE FROM incident_marks WHERE incident_id = @incidentId", new { incidentId });
        foreach (var mark in marks)
            await db.Insert("incident_marks", mark);
    }
}
