using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The words of a timeline entry that is yet to be added.</summary>
internal sealed record ChangeDescription(TimelineEventType Type, string Title, string? Description);

/// <summary>Says what a change to an incident did, for the timeline.</summary>
internal static class IncidentChangeDescriber
{
    /// <summary>Empty when nothing changed.</summary>
    public static List<ChangeDescription> Describe(IncidentTransition transition, string? reason)
    {
        var after = transition.After;
        var entries = new List<ChangeDescription>();
        if (transition.Before is { } before)
        {
            if (after.Status != before.Status)
                entries.Add(DescribeStatus(before, after));

            if (after.Phase != before.Phase)
                entries.Add(DescribePhase(before, after, reason));

            entries.AddRange(DescribeRoles(before.Command, after.Command));
            if (DescribeOtherFields(before, after) is { } edits)
                entries.Add(new ChangeDescription(TimelineEventType.Action, "Details changed", edits));
        }
        else
        {
            var verb = after.IsResolved() ? "Recorded" : "Declared";
            entries.Add(new ChangeDescription(TimelineEventType.Alert, $"{verb} as {after.Severity}", after.Title));
            entries.AddRange(DescribeRoles(new CommandTeam(), after.Command));
        }

        entries.AddRange(DescribeMarks(transition.MarksBefore, transition.MarksAfter));
        return entries;
    }

    private static ChangeDescription DescribeStatus(Incident before, Incident after)
    {
        var title = $"Status: {after.Status}";
        if (before.IsResolved())
            title = $"Reopened as {after.Status}";
        else if (after.IsResolved())
            title = "Resolved";

        return new ChangeDescription(TimelineEventType.Action, title, $"Was {before.Status}");
    }

    private static ChangeDescription DescribePhase(Incident before, Incident after, string? reason)
    {
        var move = after.Phase < before.Phase ? "Back to phase" : "Phase";
        return new ChangeDescription(TimelineEventType.Phase, $"{move} {(int)after.Phase}: {after.Phase}", reason);
    }

    private static IEnumerable<ChangeDescription> DescribeRoles(CommandTeam before, CommandTeam after)
    {
        foreach (var (oldRole, role) in before.Roles().Zip(after.Roles()))
        {
            if (role == oldRole)
                continue;

            var title = $"{role.Name}: {role.Holder ?? "nobody"}";
            var description = oldRole.Holder is null ? null : $"Was {oldRole.Holder}";
            yield return new ChangeDescription(TimelineEventType.Command, title, description);
        }
    }

    private static string? DescribeOtherFields(Incident before, Incident after)
    {
        List<string> alreadyTold = ["status", "phase", "phaseEnteredAt", "command"];

        // Becoming resolved has its own entry, and ends any promise of an update.
        if (after.Status != before.Status)
            alreadyTold.Add("resolvedAt");

        if (after.IsResolved())
            alreadyTold.Add("nextUpdateEta");

        return EditDescriber.Describe(before, after, except: [.. alreadyTold]);
    }

    // Marks that a phase or status set go without saying. Those that were set by hand, moved or cleared do not.
    private static IEnumerable<ChangeDescription> DescribeMarks(Marks before, Marks after)
    {
        foreach (var old in before.All())
        {
            var newTime = after[old.Mark];
            var wasOnlyReached = old.At is null && !after.IsSetByHand(old.Mark);
            if (Marks.IsIncidentField(old.Mark) || newTime == old.At || wasOnlyReached)
                continue;

            var value = newTime is { } at ? Prose.DateAndTime(at) : "cleared";
            var description = old.At is { } oldTime ? $"Was {Prose.Iso(oldTime)}" : null;
            yield return new ChangeDescription(TimelineEventType.Action, $"Mark {old.Name}: {value}", description);
        }
    }
}
