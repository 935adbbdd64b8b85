namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The fields that people set.</summary>
[Edits(typeof(Incident))]
internal record IncidentChange(
    [Reads("line", 300)] string? Title = null,
    IncidentSeverity? Severity = null,
    [Reads("text", 20_000)] string? Description = null,
    IncidentStatus? Status = null,
    DateTimeOffset? DetectedAt = null,
    DateTimeOffset? ResolvedAt = null,
    [Reads("line")] IReadOnlyList<string>? AffectedSystems = null,
    [Reads("line")] IReadOnlyList<string>? Vendors = null,
    [Reads("url", 2000)] string? BridgeUrl = null,
    CommandTeam? Command = null,
    AlertInfo? Alert = null,
    [Reads("text", 5000)] string? BusinessImpact = null,
    [Reads("text", 5000)] string? CustomerImpactSummary = null,
    RiskLevel? RiskLevel = null,
    [Reads("text", 10_000)] string? ExecSummary = null,
    [Reads("text", 5000)] string? AudienceNotes = null,
    DateTimeOffset? NextUpdateEta = null,
    [Reads("line")] string? ExternalId = null,
    [Reads("url", 2000)] string? ExternalUrl = null
)
{
    /// <summary>
    /// The incident with the fields that were sent, but for its status and resolution, which have rules of their own.
    /// </summary>
    public Incident ApplyTo(Incident before, Func<string, bool> wasSent)
    {
        var title = SentOr("title", Title, before.Title);
        if (title is null)
            throw ProblemException.Invalid("/title", "An incident needs a title.");

        var systems = SentOr("affectedSystems", AffectedSystems, before.AffectedSystems) ?? [];
        var vendors = SentOr("vendors", Vendors, before.Vendors) ?? [];
        var command = Command ?? new CommandTeam();
        return before with
        {
            Title = title,
            Severity = Severity ?? before.Severity,
            DetectedAt = DetectedAt ?? before.DetectedAt,
            AffectedSystems = [.. systems],
            Vendors = [.. vendors.DistinctBy(NameKey.For)],
            Command = command.ApplyTo(before.Command, field => wasSent("command." + field)),
            Alert = ApplyAlertTo(before.Alert, field => wasSent("alert." + field)),
            Description = SentOr("description", Description, before.Description),
            BridgeUrl = SentOr("bridgeUrl", BridgeUrl, before.BridgeUrl),
            BusinessImpact = SentOr("businessImpact", BusinessImpact, before.BusinessImpact),
            CustomerImpactSummary = SentOr(
                "customerImpactSummary",
                CustomerImpactSummary,
                before.CustomerImpactSummary
            ),
            RiskLevel = SentOr("riskLevel", RiskLevel, before.RiskLevel),
            ExecSummary = SentOr("execSummary", ExecSummary, before.ExecSummary),
            AudienceNotes = SentOr("audienceNotes", AudienceNotes, before.AudienceNotes),
            NextUpdateEta = SentOr("nextUpdateEta", NextUpdateEta, before.NextUpdateEta),
            ExternalId = SentOr("externalId", ExternalId, before.ExternalId),
            ExternalUrl = SentOr("externalUrl", ExternalUrl, before.ExternalUrl),
        };

        T SentOr<T>(string field, T sent, T current) => wasSent(field) ? sent : current;
    }

    private AlertInfo ApplyAlertTo(AlertInfo before, Func<string, bool> wasSent)
    {
        var sent = Alert ?? new AlertInfo();
        return new AlertInfo(
            wasSent("alertId") ? sent.AlertId : before.AlertId,
            wasSent("customerCount") ? sent.CustomerCount : before.CustomerCount,
            wasSent("issueTime") ? sent.IssueTime : before.IssueTime,
            wasSent("resolveTime") ? sent.ResolveTime : before.ResolveTime,
            wasSent("externalImpact") ? sent.ExternalImpact : before.ExternalImpact
        );
    }
}
