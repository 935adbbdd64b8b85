using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Turns another tool's incident into the fields of ours, cut to the lengths that those allow.</summary>
internal static class MirroredFields
{
    private const int MaxTitleLength = 300;
    private const int MaxDescriptionLength = 20_000;
    private const int MaxImpactLength = 5000;
    private const int MaxUrlLength = 2000;
    private const int MaxSystemNameLength = 200;
    private const int MaxSystems = 100;

    /// <summary>A change that holds only the fields that differ between the two.</summary>
    public static Body<IncidentChange> ChangeBetween(MirroredIncident? before, MirroredIncident after)
    {
        var known = before is null ? [] : ToFields(before);
        var changed = new Dictionary<string, JsonNode?>();
        foreach (var (name, value) in ToFields(after))
        {
            // It is the status that reopens an incident, not a missing time.
            var clearsResolution = name == "resolvedAt" && value is null;
            if (!clearsResolution && !JsonNode.DeepEquals(value, known[name]))
                changed[name] = value;
        }
        return Body<IncidentChange>.From(changed);
    }

    private static JsonObject ToFields(MirroredIncident incident)
    {
        var fields = new
        {
            title = Alert.ToOneLine(incident.Title, MaxTitleLength),
            incident.Severity,
            incident.Status,
            incident.ExternalId,
            description = Cut(incident.Description, MaxDescriptionLength),
            customerImpactSummary = Cut(incident.CustomerImpact, MaxImpactLength),
            bridgeUrl = incident.BridgeUrl?.Length > MaxUrlLength ? null : incident.BridgeUrl,
            affectedSystems = incident
                .Systems.Select(name => Alert.ToOneLine(name, MaxSystemNameLength))
                .Take(MaxSystems),
            detectedAt = FindDetection(incident),
            resolvedAt = FindResolution(incident),
        };
        return JsonSerializer.SerializeToNode(fields, JsonFormat.Compact)!.AsObject();
    }

    private static string? Cut(string? text, int maxLength) => text is null ? null : Prose.Truncate(text, maxLength);

    // It was known of by the time that anyone first acted on it.
    private static DateTimeOffset? FindDetection(MirroredIncident incident) =>
        incident.Marks.Where(mark => mark.Key != Mark.Started).Min(mark => (DateTimeOffset?)mark.Value);

    private static DateTimeOffset? FindResolution(MirroredIncident incident)
    {
        if (incident.Status != MirroredStatus.Resolved)
            return null;
        return incident.Marks.TryGetValue(Mark.Resolved, out var resolved) ? resolved : null;
    }
}
