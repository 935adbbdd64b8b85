using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>PixoMonitor's incidents as its API gives them: one, or a list.</summary>
internal sealed class PixoMonitor(FileFields fields) : Sender(fields)
{
    private const string SenderName = "PixoMonitor";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var wrapped = body["incident", "incidents"];
        var incidents = wrapped.Exists ? wrapped : body;
        return new ParsedPayload { Incidents = [.. incidents.Items.Select(ReadIncident)] };
    }

    private MirroredIncident ReadIncident(LenientJson incident)
    {
        var status = ReadStatus(incident);
        var marks = ReadMarks(incident);
        var id = incident.RequireText("id", SenderName);
        var title = incident.RequireText("title", SenderName);
        var severity = incident["severity"].Severity ?? DefaultSeverity;
        return new MirroredIncident(id, title, severity, status)
        {
            Description = incident["message"].Text,
            UpdatedAt = incident["updated_at"].Time ?? FindLatestUpdate(incident),
            Systems = [.. incident["monitor_name"].Texts],
            Marks = marks,
        };
    }

    private static MirroredStatus ReadStatus(LenientJson incident) =>
        incident["status"].Text?.ToUpperInvariant() switch
        {
            "RESOLVED" => MirroredStatus.Resolved,
            "MONITORING" => MirroredStatus.Monitoring,
            _ => MirroredStatus.Active,
        };

    private static Dictionary<string, DateTimeOffset> ReadMarks(LenientJson incident)
    {
        var marks = new MarkBuilder();
        marks.Add(Mark.Started, incident["started_at"].Time);
        marks.Add(Mark.Detected, incident["created_at"].Time);
        marks.Add(Mark.Acknowledged, incident["acknowledgement"]["acknowledged_at"].Time);
        marks.Add(Mark.Resolved, incident["resolved_at"].Time);
        return marks.Build();
    }

    private static DateTimeOffset? FindLatestUpdate(LenientJson incident) =>
        incident["updates"].Items.Max(update => update["created_at"].Time);
}
