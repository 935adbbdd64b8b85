using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole;

namespace MajorOps.RunCards.Server.Posture;

internal sealed record PublicUpdate(string Content, DateTimeOffset Timestamp);

/// <summary>All that the world is told of an incident. Its <paramref name="Line"/> has no T or V.</summary>
internal sealed record PublicIncident(
    string Key,
    string Title,
    IncidentStatus Status,
    string Line,
    DateTimeOffset DetectedAt,
    DateTimeOffset? ResolvedAt,
    IReadOnlyList<PublicUpdate> Updates
);

internal sealed record PublicStatus(IReadOnlyList<PublicIncident> Items);

/// <summary>Incidents with confirmed customer impact, for anyone, where that is turned on.</summary>
internal static class StatusPage
{
    private const int MostUpdates = 50;

    private static readonly TimeSpan ShownAfterResolution = TimeSpan.FromDays(1);

    public static void MapStatusPage(this RouteGroupBuilder routes)
    {
        routes
            .MapGet("/api/v1/public/status", Read)
            .WithTags("Posture")
            .AllowAnonymous()
            .ProducesProblem(StatusCodes.Status404NotFound)
            .Named("getPublicStatus", "Incidents with confirmed customer impact. 404 unless StatusPage:Enabled is set");
        routes
            .MapGet("/status", async (HttpContext http, Session db, ServerSettings settings) =>
                new PublicStatusPage(http, await Read(db, settings)).Answer()
            )
            .AllowAnonymous();
    }

    private static async Task<PublicStatus> Read(Session db, ServerSettings settings)
    {
        if (!settings.StatusPage.Enabled)
            throw new ProblemException(new(StatusCodes.Status404NotFound, "There is no public status page here."));
        var items = new List<PublicIncident>();
        var recent = await db.All<Incident>(
            "SELECT * FROM incidents WHERE resolved_at IS NULL OR resolved_at > @since ORDER BY number DESC",
            new { since = db.Now - ShownAfterResolution }
        );
        foreach (
            var it in recent
                .Where(it => it is { Alert.ExternalImpact: ExternalImpact.Yes, IsDrill: false })
                .OrderBy(it => it.ResolvedAt is not null)
        )
        {
            var line = await db.LastLines(it, 1) is [var last]
                ? ExposureLine.Parse(last.Line)
                : ExposureLine.NotAssessed;
            var updates = await db.ListEntries<StatusUpdate>(
                "status_updates",
                it,
                Paging.Of(MostUpdates),
                newestFirst: true,
                "AND on_status_page"
            );
            items.Add(
                new(
                    it.Key,
                    it.Title,
                    it.Status,
                    line.WithoutCounts(),
                    it.DetectedAt,
                    it.ResolvedAt,
                    [.. updates.Items.Select(update => new PublicUpdate(update.Content, update.Timestamp))]
                )
            );
        }
        return new(items);
    }
}
