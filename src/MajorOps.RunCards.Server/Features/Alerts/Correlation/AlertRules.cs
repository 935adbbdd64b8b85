using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>What a source's alerts may do.</summary>
internal sealed record AlertRules(
    string Source,
    AlertSeverity OpensIncidentAt = AlertSeverity.High,
    bool AutoResolves = false,
    bool IsDrill = false
)
{
    public static AlertRules From(Source source) =>
        new(source.Name, source.OpensIncidentAt ?? AlertSeverity.High, source.AutoResolves);
}
