using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>What must be true of an incident before a change to it is saved.</summary>
internal static class IncidentValidator
{
    public static void Check(IncidentTransition transition, DateTimeOffset now, bool waivesRequiredFields)
    {
        var errors = new ValidationErrors(now);
        CheckFields(transition.After, errors);
        if (!waivesRequiredFields)
            CheckRequiredFields(transition, errors);

        CheckOrderOfMarks(transition, errors);
        errors.ThrowIfAny();
    }

    private static void CheckFields(Incident incident, ValidationErrors errors)
    {
        var alert = incident.Alert;
        errors.CheckPast("detectedAt", incident.DetectedAt);
        errors.CheckPast("resolvedAt", incident.ResolvedAt, "detectedAt", incident.DetectedAt);
        errors.CheckPast("alert/issueTime", alert.IssueTime);
        errors.CheckPast("alert/resolveTime", alert.ResolveTime, "alert/issueTime", alert.IssueTime);
        if (incident.ResolvedAt is not null && incident.Status != IncidentStatus.Resolved)
            errors.Add("resolvedAt", $"An incident that is {incident.Status} has no 'resolvedAt'.");

        if (alert.CustomerCount < 0)
            errors.Add("alert/customerCount", "'customerCount' cannot be negative.");
    }

    private static void CheckRequiredFields(IncidentTransition transition, ValidationErrors errors)
    {
        var lifecycle = transition.MarksAfter.Lifecycle;
        foreach (var rule in lifecycle.RequiredFields)
        {
            var isDue = lifecycle.IndexOfMark(rule.From) <= transition.MarksAfter.FurthestPlace;
            if (!isDue || !IsEmpty(transition.After, rule.Field))
                continue;

            // A rule made after an incident passed its mark holds up only that incident's next step.
            var advances = transition.MarksAfter.FurthestPlace > transition.MarksBefore.FurthestPlace;
            var wasAlreadyEmpty = transition.Before is { } before && IsEmpty(before, rule.Field);
            if (wasAlreadyEmpty && !advances)
                continue;

            var message = $"'{rule.Field}' needs a value from the mark {lifecycle.NameOf(rule.From)} on.";
            errors.Add(rule.Field.Replace('.', '/'), message);
        }
    }

    // Marks may be out of order only because the lifecycle was rearranged since, which must not freeze the incident.
    // So they are checked only when this change moves one.
    private static void CheckOrderOfMarks(IncidentTransition transition, ValidationErrors errors)
    {
        var after = transition.After;
        var isAlreadyRefused = after.ResolvedAt < after.DetectedAt;
        if (isAlreadyRefused)
            return;

        if (after.DetectedAt != transition.Before?.DetectedAt)
            transition.MarksAfter.CheckOrder(errors, "detectedAt");
        else if (after.ResolvedAt != transition.Before?.ResolvedAt)
            transition.MarksAfter.CheckOrder(errors, "resolvedAt");
    }

    private static bool IsEmpty(Incident incident, string field)
    {
        var node = JsonSerializer.SerializeToNode(incident, JsonFormat.Compact);
        foreach (var key in field.Split('.'))
            node = node![key];

        return node is null or JsonArray { Count: 0 };
    }
}
