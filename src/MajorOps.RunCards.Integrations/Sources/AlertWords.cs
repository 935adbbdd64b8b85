using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>The usual words for a severity or a status, whatever their case and punctuation.</summary>
internal static class AlertWords
{
    /// <summary>Null for an unknown word.</summary>
    public static AlertSeverity? ParseSeverity(string? text) =>
        TextNormaliser.ToComparisonKey(text ?? "") switch
        {
            "critical" or "crit" or "fatal" or "emergency" or "disaster" => AlertSeverity.Critical,
            "p0" or "p1" or "sev0" or "sev1" or "box3" => AlertSeverity.Critical,

            "high" or "major" or "error" or "page" => AlertSeverity.High,
            "p2" or "sev2" or "box2" => AlertSeverity.High,

            "medium" or "moderate" or "average" or "warning" or "warn" => AlertSeverity.Medium,
            "p3" or "sev3" or "box1" => AlertSeverity.Medium,

            "low" or "minor" or "notice" or "debug" or "none" or "ticket" => AlertSeverity.Low,
            "info" or "information" or "informational" => AlertSeverity.Low,
            "p4" or "p5" or "sev4" or "sev5" or "box0" => AlertSeverity.Low,

            _ => null,
        };

    /// <summary>An unknown word leaves the alert open, which is the safe mistake.</summary>
    public static AlertStatus ParseStatus(string? text) =>
        TextNormaliser.ToComparisonKey(text ?? "") switch
        {
            "resolved" or "ok" or "up" => AlertStatus.Resolved,
            "closed" or "close" or "cleared" or "clear" or "recovered" or "recovery" => AlertStatus.Resolved,
            _ => AlertStatus.Open,
        };
}
