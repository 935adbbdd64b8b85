using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;

namespace MajorOps.RunCards.Server.Incidents;

/// <summary>The fields that people set. A new incident needs a title and a severity.</summary>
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
    /// <summary>The incident with the fields that were sent, but for its status and resolution, which have rules of their own.</summary>
    public Incident Over(Incident before, Func<string, bool> wasSent)
    {
        var (alert, was) = (Alert ?? new(), before.Alert);
        return before with
        {
            Title = Or("title", Title, before.Title)
                ?? throw ProblemException.Invalid("/title", "An incident needs a title."),
            Severity = Severity ?? before.Severity,
            DetectedAt = DetectedAt ?? before.DetectedAt,
            AffectedSystems = [.. Or("affectedSystems", AffectedSystems, before.AffectedSystems) ?? []],
            Vendors = [.. (Or("vendors", Vendors, before.Vendors) ?? []).DistinctBy(TeamStore.KeyOf)],
            Command = CommandOver(before.Command, Command ?? new(), field => wasSent("command." + field)),
            Alert = new(
                Or("alert.alertId", alert.AlertId, was.AlertId),
                Or("alert.customerCount", alert.CustomerCount, was.CustomerCount),
                Or("alert.issueTime", alert.IssueTime, was.IssueTime),
                Or("alert.resolveTime", alert.ResolveTime, was.ResolveTime),
                Or("alert.externalImpact", alert.ExternalImpact, was.ExternalImpact)
            ),
            Description = Or("description", Description, before.Description),
            BridgeUrl = Or("bridgeUrl", BridgeUrl, before.BridgeUrl),
            BusinessImpact = Or("businessImpact", BusinessImpact, before.BusinessImpact),
            CustomerImpactSummary = Or("customerImpactSummary", CustomerImpactSummary, before.CustomerImpactSummary),
            RiskLevel = Or("riskLevel", RiskLevel, before.RiskLevel),
            ExecSummary = Or("execSummary", ExecSummary, before.ExecSummary),
            AudienceNotes = Or("audienceNotes", AudienceNotes, before.AudienceNotes),
            NextUpdateEta = Or("nextUpdateEta", NextUpdateEta, before.NextUpdateEta),
            ExternalId = Or("externalId", ExternalId, before.ExternalId),
            ExternalUrl = Or("externalUrl", ExternalUrl, before.ExternalUrl),
        };

        T Or<T>(string field, T sent, T current) => wasSent(field) ? sent : current;
    }

    public static CommandTeam CommandOver(CommandTeam before, CommandTeam sent, Func<string, bool> wasSent) =>
        new(
            wasSent("mim") ? sent.Mim : before.Mim,
            wasSent("sre") ? sent.Sre : before.Sre,
            wasSent("leader") ? sent.Leader : before.Leader,
            wasSent("serviceManager") ? sent.ServiceManager : before.ServiceManager,
            wasSent("customerOps") ? sent.CustomerOps : before.CustomerOps
        );
}

[Needs("title", "severity")]
internal sealed record NewIncident : IncidentChange;
