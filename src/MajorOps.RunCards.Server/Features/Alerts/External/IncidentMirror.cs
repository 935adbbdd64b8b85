using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>
/// Keeps an incident in step with another tool's. Only what changed there is changed here, so a MIM's own edits stand.
/// </summary>
internal sealed class IncidentMirror(
    MirrorStore mirrors,
    IncidentReader reader,
    IncidentService incidents,
    RepositoryFiles files,
    ITransaction transaction
)
{
    /// <summary>Returns a line for the payload's log, if there is something to say.</summary>
    public async Task<string?> Apply(Source source, MirroredIncident sent)
    {
        var after = Normalise(sent);
        var mirror = await mirrors.Find(source.Name, after.ExternalId);
        var before = mirror?.State;
        if (before is not null && IsLate(before, after))
            return "Nothing shows that this is newer than what is already known, so it changed nothing.";

        // Someone may have declared it here by hand, with the other tool's id.
        var incidentId = mirror?.IncidentId ?? await mirrors.FindUnmirroredIncidentId(after.ExternalId);
        if (incidentId is null && after.Severity < source.OpensIncidentAt)
            return $"It is below {source.OpensIncidentAt}, so it is not mirrored.";

        var caller = Caller.ForSource(source.Name);
        var incident = await DeclareOrChange(incidentId, MirroredFields.ChangeBetween(before, after), caller);
        await mirrors.Save(source.Name, incident.Id, after);
        try
        {
            await incidents.CorrectMarks(incident, ListMarkChanges(incident, before, after), caller);
            return null;
        }
        catch (ProblemException refused)
        {
            return $"Its times were not taken. {refused.Message}";
        }
    }

    private static bool IsLate(MirroredIncident before, MirroredIncident after)
    {
        if (after.UpdatedAt < before.UpdatedAt)
            return true;

        var reopens = before.Status == MirroredStatus.Resolved && after.Status != MirroredStatus.Resolved;
        var knownAsOf = before.UpdatedAt ?? before.Marks.GetValueOrDefault(Mark.Resolved);
        var isKnownToBeNewer = after.UpdatedAt > knownAsOf;
        return reopens && !isKnownToBeNewer;
    }

    // The other tool keeps the marks of a recovery that did not last.
    private static int FindLastPlaceReached(Incident incident, Lifecycle lifecycle)
    {
        if (incident.ResolvedAt is not null)
            return int.MaxValue;

        var mitigated = lifecycle.IndexOfMark(Mark.Mitigated);
        return incident.Status == IncidentStatus.Active ? mitigated - 1 : mitigated;
    }

    /// <summary>With an id that fits, and no time in the future.</summary>
    private MirroredIncident Normalise(MirroredIncident sent)
    {
        var now = transaction.Now;
        var marks = sent.Marks.ToDictionary(mark => mark.Key, mark => mark.Value < now ? mark.Value : now);
        return sent with { ExternalId = Alert.ShortenKey(sent.ExternalId), Marks = marks };
    }

    private async Task<Incident> DeclareOrChange(string? incidentId, Body<IncidentChange> change, Caller caller)
    {
        if (incidentId is null)
            return await incidents.Declare(change.Read(), caller);

        var incident = await reader.Get(incidentId);
        return await incidents.Change(incident, change, caller);
    }

    private List<MarkChange> ListMarkChanges(Incident incident, MirroredIncident? before, MirroredIncident after)
    {
        var lifecycle = files.Lifecycle;
        var lastPlace = FindLastPlaceReached(incident, lifecycle);
        var changes = new List<MarkChange>();
        foreach (var (name, at) in after.Marks)
        {
            var mark = lifecycle.FindMark(name)?.Slug;
            if (mark is null or Mark.Detected or Mark.Resolved)
                continue;

            var hasChanged = before?.Status != after.Status || before.Marks.GetValueOrDefault(name) != at;
            if (hasChanged && lifecycle.IndexOfMark(mark) <= lastPlace)
                changes.Add(new MarkChange(mark, at));
        }
        return changes;
    }
}
