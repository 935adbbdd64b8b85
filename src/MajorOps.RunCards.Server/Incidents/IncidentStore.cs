using System.Globalization;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

internal sealed record IncidentFilter(
    IncidentStatus? Status = null,
    IncidentSeverity? Severity = null,
    string? ExternalId = null
);

internal static class IncidentStore
{
    private const int NestedEntries = 100;

    private const string Select = """
        SELECT i.*, (SELECT COUNT(*) FROM status_updates WHERE incident_id = i.id) AS updates_posted,
          (SELECT COUNT(*) FROM status_updates WHERE incident_id = i.id AND visibility = 'public') AS public_updates_posted
        FROM incidents i
        """;

    extension(Session db)
    {
        public Task<Incident?> FindIncident(string idOrKey) =>
            idOrKey.StartsWith(Incident.KeyPrefix, StringComparison.OrdinalIgnoreCase)
            && int.TryParse(
                idOrKey.AsSpan(Incident.KeyPrefix.Length),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var number
            )
                ? db.One<Incident>($"{Select} WHERE number = @number", new { number })
                : db.One<Incident>($"{Select} WHERE id = @id", new { id = idOrKey.ToUpperInvariant() });

        public async Task<Incident> GetIncident(string idOrKey) =>
            await db.FindIncident(idOrKey) ?? throw ProblemException.NotFound("incident", idOrKey);

        /// <summary>For a list's filter. Null when none is given; one that is not known matches nothing.</summary>
        public async Task<string?> IncidentIdFor(string? idOrKey) =>
            idOrKey.Given() is { } given ? (await db.FindIncident(given))?.Id ?? given : null;

        public Task<int> NextIncidentNumber() => db.One<int>("SELECT COALESCE(MAX(number), 0) + 1 FROM incidents");

        public Task<List<Incident>> UnresolvedIncidents() =>
            db.All<Incident>($"{Select} WHERE resolved_at IS NULL ORDER BY number DESC");

        public async Task<Listing<Incident>> ListIncidents(IncidentFilter filter, Paging page) =>
            page.Cut(
                await db.All<Incident>(
                    $"""
                    {Select}
                    WHERE number < @below AND (@status IS NULL OR status = @status) AND (@severity IS NULL OR severity = @severity) AND (@ExternalId IS NULL OR external_id = @ExternalId)
                    ORDER BY number DESC LIMIT @rows
                    """,
                    new
                    {
                        below = page.Below(),
                        status = filter.Status?.Stored(),
                        severity = filter.Severity?.Stored(),
                        filter.ExternalId,
                        rows = page.RowsToFetch(),
                    }
                ),
                incident => incident.Number
            );

        /// <summary>The incident as the caller may see it, with the newest entries of its logs.</summary>
        public async Task<Incident> InFull(Incident incident, Caller caller)
        {
            var (seen, newest, end) = (
                incident.AsSeenBy(caller),
                Paging.Of(NestedEntries),
                incident.ResolvedAt ?? db.Now
            );
            return seen with
            {
                Metrics = new(
                    Milliseconds(end - seen.DetectedAt),
                    seen.Alert.IssueTime is { } fired ? Milliseconds(end - fired) : null,
                    seen.Alert.CustomerCount,
                    seen.Phase.ToString(),
                    seen.UpdatesPosted
                ),
                Timeline = [.. (await db.ListTimeline(incident, caller, newest, newestFirst: true)).Items.Reverse()],
                Updates = [.. (await db.ListUpdates(incident, caller, newest, newestFirst: true)).Items.Reverse()],
                Milestones = [.. (await db.LastMilestones(incident, NestedEntries)).AsEnumerable().Reverse()],
                ReleaseCriteria = caller.May(Policies.ReadCards) ? await db.ReleaseCriteriaOf(incident) : null,
            };
        }
    }

    public static Incident AsSeenBy(this Incident incident, Caller caller) =>
        caller.May(Policies.ReadCards) ? incident : incident.Summary();

    private static long Milliseconds(TimeSpan span) => Math.Max(0, (long)span.TotalMilliseconds);
}
