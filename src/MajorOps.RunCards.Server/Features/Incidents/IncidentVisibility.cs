namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>What stakeholders and executives, who read no internal text, get of an incident.</summary>
internal static class IncidentVisibility
{
    public static Incident AsSeenBy(this Incident incident, Caller caller) =>
        caller.MaySee(Visibility.Internal) ? incident : incident.Summary();

    /// <summary>It lists what they get, so a new field is hidden until it is added here.</summary>
    public static Incident Summary(this Incident incident) =>
        new()
        {
            Id = incident.Id,
            Number = incident.Number,
            Title = incident.Title,
            Severity = incident.Severity,
            Status = incident.Status,
            Phase = incident.Phase,
            PhaseEnteredAt = incident.PhaseEnteredAt,
            DetectedAt = incident.DetectedAt,
            ResolvedAt = incident.ResolvedAt,
            AffectedSystems = incident.AffectedSystems,
            BridgeUrl = incident.BridgeUrl,
            Alert = new AlertInfo(
                AlertId: null,
                incident.Alert.CustomerCount,
                incident.Alert.IssueTime,
                incident.Alert.ResolveTime,
                incident.Alert.ExternalImpact
            ),
            BusinessImpact = incident.BusinessImpact,
            CustomerImpactSummary = incident.CustomerImpactSummary,
            RiskLevel = incident.RiskLevel,
            ExecSummary = incident.ExecSummary,
            AudienceNotes = incident.AudienceNotes,
            NextUpdateEta = incident.NextUpdateEta,
            LastCommunicatedAt = incident.LastCommunicatedAt,
            CreatedAt = incident.CreatedAt,
            IsDrill = incident.IsDrill,
            UpdatesPosted = incident.PublicUpdatesPosted,
        };
}
