using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>How an incident may move between phases, and how its phase and status follow each other.</summary>
internal static class PhaseRules
{
    /// <summary>The last phase resolves the incident, and going back makes it Active again.</summary>
    public static Incident Move(Incident incident, PhaseChange change)
    {
        var goesBack = change.Phase < incident.Phase;
        if (goesBack && change.Phase is not (Phase.Gather or Phase.Assess))
        {
            var message = $"{incident.Key} is at {incident.Phase}. It can move forward, or back to Gather or Assess.";
            throw ProblemException.Invalid("/phase", message);
        }

        if (goesBack && change.Reason is null)
            throw ProblemException.Invalid("/reason", $"Give the reason for going back to {change.Phase}.");

        var moved = incident with { Phase = change.Phase };
        if (change.Phase == Phase.Resolution)
            return moved with { Status = IncidentStatus.Resolved };

        if (goesBack)
            return moved with { Status = IncidentStatus.Active, ResolvedAt = null };

        return moved;
    }

    /// <summary>A resolved incident is in the last phase, and a reopened one goes back to Assess.</summary>
    public static Incident AlignWithResolution(Incident? before, Incident after, DateTimeOffset now)
    {
        if (after.ResolvedAt is { } resolvedAt)
            return after with { Phase = Phase.Resolution, PhaseEnteredAt = resolvedAt, NextUpdateEta = null };

        if (after.Phase == Phase.Resolution)
            return after with { Phase = Phase.Assess, PhaseEnteredAt = now };

        if (before is not null && after.Phase != before.Phase)
            return after with { PhaseEnteredAt = now };

        return after;
    }
}
