using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The SQL for the pictures that a transaction's steps take.</summary>
internal sealed class ScreenshotStore(Session db)
{
    /// <summary>A JPEG in base64.</summary>
    public Task<string?> Find(string checkId, int stepOrder) =>
        db.One<string>(
            "SELECT image FROM screenshots WHERE check_id = @checkId AND step_order = @stepOrder",
            new { checkId = checkId.ToUpperInvariant(), stepOrder }
        );

    public Task<List<int>> ListStepOrders(string checkId) =>
        db.All<int>("SELECT step_order FROM screenshots WHERE check_id = @checkId", new { checkId });

    /// <summary>They take the place of those of the monitor's last check with the same status.</summary>
    public async Task Replace(Check check, IEnumerable<StepResult> steps)
    {
        var status = check.Status.ToLowerName();
        await db.Run(
            "DELETE FROM screenshots WHERE monitor_id = @MonitorId AND status = @status",
            new { check.MonitorId, status }
        );
        foreach (var step in steps.Where(step => step.Screenshot is not null))
        {
            await db.Run(
                """
                INSERT INTO screenshots (check_id, step_order, monitor_id, status, image)
                VALUES (@Id, @StepOrder, @MonitorId, @status, @Screenshot)
                """,
                new
                {
                    check.Id,
                    step.StepOrder,
                    check.MonitorId,
                    status,
                    step.Screenshot,
                }
            );
        }
    }
}
