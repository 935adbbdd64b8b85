using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Serves <c>runcards probe</c>, which keeps no schedule of its own.</summary>
internal sealed class LocationService(MonitorStore monitors, CheckRecorder recorder, ITransaction transaction)
{
    private const int MaxNameLength = 60;

    /// <summary>Without <paramref name="since"/>, all of the location's monitors.</summary>
    public async Task<Assignments> ListAssignments(string name, long? since)
    {
        var location = ParseName(name);
        var started = await monitors.ListWithRoundAfter(since ?? -1);
        var assignments = started
            .Where(monitor => monitor.RunsAt(location))
            .Select(monitor => new Assignment(monitor.Id, monitor))
            .ToList();
        var newestRound = started.Max(monitor => monitor.RoundAt)?.ToUnixTimeMilliseconds();
        return new Assignments(assignments, newestRound ?? since ?? 0);
    }

    public async Task Report(string name, Body<RemoteResults> body)
    {
        var location = ParseName(name);
        var sent = body.Read();
        var known = await monitors.FindByIds(sent.Items.Select(item => item.MonitorId));

        var reports = new List<CheckReport>();
        foreach (var item in sent.Items)
        {
            if (!known.TryGetValue(item.MonitorId, out var monitor) || !monitor.RunsAt(location))
                continue;

            var result = new CheckResult(item.Status, item.ErrorMessage, item.StatusCode, item.ResponseTime);
            reports.Add(new CheckReport(monitor, result, transaction.Now, Location: location, Region: sent.Region));
        }
        await recorder.Record(reports);
    }

    private static string ParseName(string name)
    {
        var slug = TextNormaliser.Slug(name);
        if (slug.Length is > 0 and <= MaxNameLength && slug != LocationResult.Local)
            return slug;

        throw ProblemException.Malformed(
            $"A location's name is up to {MaxNameLength} letters and digits, "
                + $"and is not '{LocationResult.Local}', which is the server."
        );
    }
}
