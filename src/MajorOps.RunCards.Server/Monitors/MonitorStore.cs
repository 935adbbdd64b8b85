using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Monitors;

internal sealed record MonitorFilter(string? RunCardId = null, MonitorType? Type = null, MonitorStatus? Status = null);

internal static class MonitorStore
{
    extension(Session db)
    {
        public async Task<HealthMonitor> GetMonitor(string id) =>
            await db.One<HealthMonitor>("SELECT * FROM monitors WHERE id = @id", new { id = id.ToUpperInvariant() })
            ?? throw ProblemException.NotFound("monitor", id);

        /// <summary>Those of them that there are.</summary>
        public async Task<Dictionary<string, HealthMonitor>> MonitorsById(IEnumerable<string> ids) =>
            (
                await db.All<HealthMonitor>(
                    $"SELECT * FROM monitors WHERE id IN {db.Each("@ids")}",
                    new { ids = ColumnTypes.ToJson(ids) }
                )
            ).ToDictionary(monitor => monitor.Id);

        public Task<List<HealthMonitor>> MonitorsOf(string runCardId) =>
            db.All<HealthMonitor>(
                "SELECT * FROM monitors WHERE run_card_id = @runCardId ORDER BY id",
                new { runCardId }
            );

        public async Task<Listing<HealthMonitor>> ListMonitors(MonitorFilter filter, Paging page) =>
            page.Cut(
                await db.All<HealthMonitor>(
                    $"""
                    SELECT * FROM monitors WHERE id > @after {(
                        filter.RunCardId is null ? "" : "AND run_card_id = @RunCardId"
                    )}
                      AND (@type IS NULL OR "type" = @type) AND (status = @status OR (@status IS NULL AND NOT (is_from_card AND is_paused_by_card))) ORDER BY id LIMIT @rows
                    """,
                    new
                    {
                        after = page.After(),
                        filter.RunCardId,
                        type = filter.Type?.Stored(),
                        status = filter.Status?.Stored(),
                        rows = page.RowsToFetch(),
                    }
                ),
                monitor => monitor.Id
            );

        /// <summary>For a change that someone made. Results are written by <see cref="Recorder"/>.</summary>
        public async Task<HealthMonitor> SaveMonitor(HealthMonitor monitor, string actor)
        {
            await db.Record("monitor.saved", monitor.Id, actor);
            return await db.Put("monitors", monitor with { UpdatedAt = db.Now });
        }

        public async Task DeleteMonitor(HealthMonitor monitor, string actor)
        {
            await db.Run("DELETE FROM monitors WHERE id = @Id", new { monitor.Id });
            await db.Record("monitor.deleted", monitor.Id, actor);
        }

        /// <summary>What it had found no longer holds, because it was paused or pointed elsewhere. The scheduler clears its alerts.</summary>
        public async Task<HealthMonitor> Forget(HealthMonitor monitor)
        {
            await db.EndDowntime(monitor.Id, db.Now);
            await db.Run("DELETE FROM location_results WHERE monitor_id = @Id", new { monitor.Id });
            return monitor with
            {
                ConsecutiveFailures = 0,
                ConsecutiveAnomalies = 0,
                DownSince = null,
                IsAlerting = false,
                IsWarning = false,
                AlertedAt = null,
                SlowAbove = null,
                BaselineAt = null,
            };
        }

        public async Task<HealthMonitor> SetStatus(
            HealthMonitor monitor,
            MonitorStatus status,
            string actor,
            bool isByCard = false
        ) =>
            monitor.Status == status
                ? monitor
                : await db.SaveMonitor(
                    (await db.Forget(monitor) with { Status = status, IsPausedByCard = isByCard }).Started(db.Now),
                    actor
                );

        /// <summary>Makes a monitor of each of a card's health URLs, and of no other. While the card is off the site, its monitors rest and keep their history.</summary>
        public async Task FollowCard(RunCard card, string actor)
        {
            var (urls, monitors) = (
                (card.Content as Tier3Content)?.HealthCheckUrls ?? [],
                await db.MonitorsOf(card.Id)
            );
            foreach (var monitor in monitors)
            {
                if (monitor.IsFromCard && !urls.Contains(monitor.Url))
                    await db.DeleteMonitor(monitor, actor);
                else if (!card.IsLive() || monitor.IsPausedByCard)
                    await db.SetStatus(
                        monitor,
                        card.IsLive() ? MonitorStatus.Active : MonitorStatus.Paused,
                        actor,
                        isByCard: !card.IsLive()
                    );
            }
            foreach (
                var url in card.IsLive()
                    ? urls.Except(monitors.Where(monitor => monitor.IsFromCard).Select(monitor => monitor.Url!))
                    : []
            )
            {
                var address = new Uri(url);
                var monitor = new HealthMonitor
                {
                    Id = db.NewId(),
                    Name = Prose.Cut(address.Authority + address.AbsolutePath.TrimEnd('/'), 100),
                    Type = address.Scheme == "https" ? MonitorType.Https : MonitorType.Http,
                    Url = url,
                    RunCardId = card.Id,
                    IsFromCard = true,
                    UserId = actor,
                    CreatedAt = db.Now,
                    UpdatedAt = db.Now,
                };
                await db.SaveMonitor(monitor.Started(db.Now), actor);
            }
        }
    }
}
