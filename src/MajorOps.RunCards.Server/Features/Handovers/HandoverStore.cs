namespace MajorOps.RunCards.Server.Features.Handovers;

/// <summary>The SQL for handovers.</summary>
internal sealed class HandoverStore(Session db)
{
    public Task<Handover?> FindNewest(string incidentId) =>
        db.One<Handover>(
            "SELECT * FROM handovers WHERE incident_id = @incidentId ORDER BY id DESC LIMIT 1",
            new { incidentId }
        );

    public Task Save(Handover handover) => db.Upsert("handovers", handover);

    public Task MarkSent(string id, string address) =>
        db.Run("UPDATE handovers SET sent_to = @address WHERE id = @id", new { id, address });
}
