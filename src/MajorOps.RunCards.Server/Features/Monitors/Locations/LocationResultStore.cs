namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The SQL for each location's newest result.</summary>
internal sealed class LocationResultStore(Session db)
{
    public Task<List<LocationResult>> List(string monitorId) =>
        db.All<LocationResult>(
            "SELECT * FROM location_results WHERE monitor_id = @monitorId ORDER BY location_id",
            new { monitorId }
        );

    public Task Save(LocationResult result) => db.Upsert("location_results", result);

    public Task LinkToCheck(Check check) =>
        db.Run(
            "UPDATE location_results SET check_id = @Id WHERE monitor_id = @MonitorId",
            new { check.Id, check.MonitorId }
        );

    public Task DeleteAll(string monitorId) =>
        db.Run("DELETE FROM location_results WHERE monitor_id = @monitorId", new { monitorId });
}
