using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>A monitor whose check the server has just started, and a location should too.</summary>
internal sealed record Assignment(string MonitorId, CheckPlan Plan);

/// <summary>Send <paramref name="Since"/> with the next request.</summary>
internal sealed record Assignments(IReadOnlyList<Assignment> Items, long Since);

internal sealed record RemoteResult(
    [Reads("line")] string MonitorId,
    CheckStatus Status,
    [Within(0, 10_000_000)] int? ResponseTime = null,
    [Within(100, 999)] int? StatusCode = null,
    [Reads("line", 500)] string? ErrorMessage = null
);

internal sealed record RemoteResults(IReadOnlyList<RemoteResult> Items, [Reads("line", 60)] string? Region = null);

/// <summary>For <c>runcards probe</c>, which keeps no schedule of its own.</summary>
internal static class LocationEndpoints
{
    public static void MapLocations(this RouteGroupBuilder api)
    {
        var location = api.MapGroup("/locations/{name}")
            .WithTags("Health checks")
            .RequireAuthorization(Policies.Command);
        location
            .MapGet("/assignments", Assignments)
            .Named(
                "listAssignments",
                "The monitors that a location should check now. Without 'since', all of its monitors"
            );
        location.MapPost("/results", Report).Named("reportResults", "What a location found");
    }

    private static string LocationOf(string name) =>
        Words.Slug(name) is { Length: > 0 and <= 60 } slug and not LocationResult.Local
            ? slug
            : throw ProblemException.Malformed(
                $"A location's name is up to 60 letters and digits, and is not '{LocationResult.Local}', which is the server."
            );

    private static async Task<Assignments> Assignments(Session db, string name, long? since)
    {
        var (location, monitors) = (
            LocationOf(name),
            await db.All<HealthMonitor>(
                "SELECT * FROM monitors WHERE check_locations_enabled AND status = 'active' AND COALESCE(round_at, 0) > @since",
                new { since = since ?? -1 }
            )
        );
        return new(
            [
                .. monitors
                    .Where(monitor => monitor.RunsAt(location))
                    .Select(monitor => new Assignment(monitor.Id, monitor)),
            ],
            monitors.Max(monitor => monitor.RoundAt)?.ToUnixTimeMilliseconds() ?? since ?? 0
        );
    }

    private static async Task<NoContent> Report(Session db, AgencySync sync, string name, Body<RemoteResults> body)
    {
        var (location, (results, region)) = (LocationOf(name), body.Read());
        var monitors = await db.MonitorsById(results.Select(result => result.MonitorId));
        await new Recorder(db, sync.Files.Settings.Lifecycle).Record([
            .. from result in results
            let monitor = monitors.GetValueOrDefault(result.MonitorId)
            where monitor?.RunsAt(location) ?? false
            select new Sighting(
                monitor,
                new(result.Status, result.ErrorMessage, result.StatusCode, result.ResponseTime),
                db.Now,
                null,
                location,
                region
            ),
        ]);
        return TypedResults.NoContent();
    }
}
