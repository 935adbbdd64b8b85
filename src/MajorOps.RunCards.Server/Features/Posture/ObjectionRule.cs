using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>
/// The decision rule: anything can be objected to for a while, bad news does not wait, and the harsher line stands.
/// </summary>
internal static class ObjectionRule
{
    /// <summary>A line that is milder in any field than the last one waits for its window to close.</summary>
    public static bool MustWait(ExposureLine line, PublishedLine? last) =>
        last is not null && line.IsMilderInSomeField(ExposureLine.Parse(last.Line));

    /// <summary>The last line with a waiting line's harsher fields, to go out at once. Null if it has none.</summary>
    public static ExposureLine? FindBadNews(ExposureLine waiting, PublishedLine last)
    {
        var published = ExposureLine.Parse(last.Line);
        var harsher = waiting.Merge(published);
        return harsher == published ? null : harsher;
    }

    /// <summary>The line that will stand if nothing changes before the window closes.</summary>
    public static ExposureLine Outcome(Proposal proposal)
    {
        var line = ExposureLine.Parse(proposal.Line);
        foreach (var objection in proposal.Objections)
            line = line.Merge(ExposureLine.Parse(objection.Line));

        return line;
    }

    /// <summary>Refuses to raise or withdraw an objection once the proposal can no longer change.</summary>
    public static void EnsureOpen(Proposal proposal, Incident incident, DateTimeOffset now)
    {
        if (proposal.ObjectionsCloseAt <= now)
            throw ProblemException.Conflict("The window for objections has closed.");

        if (proposal.IsOpen)
            return;

        if (incident.IsResolved())
            throw ProblemException.Conflict($"{incident.Key} is resolved.");

        throw ProblemException.Conflict("A newer proposal has replaced this one. Object to that.");
    }
}
