using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>PixoMonitor's incidents as its API gives them: one, or a list.</summary>
internal sealed class PixoMonitor(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body) =>
        new()
        {
            Incidents =
            [
                .. (body["incident", "incidents"] is { Exists: true } inner ? inner : body).Items.Select(Mirror),
            ],
        };

    private MirroredIncident Mirror(Loose it)
    {
        var status = it["status"].Text?.ToUpperInvariant() switch
        {
            "RESOLVED" => MirroredStatus.Resolved,
            "MONITORING" => MirroredStatus.Monitoring,
            _ => MirroredStatus.Active,
        };
        (string Name, DateTimeOffset? Time)[] marks =
        [
            (Mark.Started, it["started_at"].Time),
            (Mark.Detected, it["created_at"].Time),
            (Mark.Acknowledged, it["acknowledgement"]["acknowledged_at"].Time),
            (Mark.Resolved, it["resolved_at"].Time),
        ];
        return new(it.Need("id", "PixoMonitor"), it.Need("title", "PixoMonitor"), Or(it["severity"].Severity), status)
        {
            Description = it["message"].Text,
            UpdatedAt = it["updated_at"].Time ?? it["updates"].Items.Max(update => update["created_at"].Time),
            Systems = [.. it["monitor_name"].Texts],
            Marks = marks
                .Where(mark => mark.Time is not null)
                .ToDictionary(mark => mark.Name, mark => mark.Time!.Value),
        };
    }
}
