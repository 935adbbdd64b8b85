using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>FireHydrant's incident, change event and Signals webhooks.</summary>
internal sealed class FireHydrant(FileFields fields) : Sender(fields)
{
    private const string SenderName = "FireHydrant";

    protected override string DefaultSignatureHeader => "fh-signature";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var resourceType = body["event"].RequireText("resource_type", SenderName);
        return resourceType switch
        {
            "incident" => new ParsedPayload { Incidents = [ReadIncident(body["data"]["incident"])] },
            "change_event" => new ParsedPayload { Change = ReadChange(body["data"]) },
            "signals_alerts" => ParsedPayload.Of(ReadSignal(body["data"]["alert"])),
            _ => ParsedPayload.Ignored($"A {resourceType} changes nothing here."),
        };
    }

    // Its private status page is left out, because that address works without signing in.
    private MirroredIncident ReadIncident(LenientJson incident)
    {
        var status = ReadStatus(incident);
        var id = incident.RequireText("id", SenderName);
        var title = incident.RequireText("name", SenderName);
        var severity = ReadSeverity(incident) ?? DefaultSeverity;
        return new MirroredIncident(id, title, severity, status)
        {
            Description = incident["description", "summary"].Text,
            CustomerImpact = incident["customer_impact_summary"].Text,
            BridgeUrl = LenientJson.ReadLinks(incident["conference_bridges"]).FirstOrDefault(Urls.IsWeb),
            Systems = ReadSystems(incident),
            Marks = ReadMarks(incident),
            UpdatedAt = incident["updated_at"].Time,
        };
    }

    private Alert ReadSignal(LenientJson signal)
    {
        var key = signal.RequireText("id", SenderName);
        var status = signal["status"].Text == "ignored" ? AlertStatus.Resolved : signal["status"].Status;
        var title = signal["summary"].Text ?? "";
        return new Alert(key, status, DefaultSeverity, title)
        {
            Description = signal["body"].Text,
            StartedAt = signal["starts_at"].Time,
        };
    }

    private static ServiceChange ReadChange(LenientJson change)
    {
        var summary = change.RequireText("summary", SenderName);
        var description = change["description"].Text;
        var services = new List<string>();
        foreach (var service in change["services"].Items)
        {
            services.AddRange(service["name"].Texts);
            services.AddRange(service["slug"].Texts);
        }
        return new ServiceChange(summary, description, [.. services.Distinct()]);
    }

    private static MirroredStatus ReadStatus(LenientJson incident)
    {
        var milestone = ToMarkName(incident["current_milestone"].Text);
        if (milestone == Mark.Mitigated)
            return MirroredStatus.Monitoring;
        if (milestone is Mark.Resolved or "closed")
            return MirroredStatus.Resolved;
        if (milestone.StartsWith("retrospective", StringComparison.Ordinal))
            return MirroredStatus.Resolved;

        return MirroredStatus.Active;
    }

    private static AlertSeverity? ReadSeverity(LenientJson incident) =>
        incident["severity"]["slug"].Severity ?? incident["severity"].Severity ?? incident["priority"]["slug"].Severity;

    private static List<string> ReadSystems(LenientJson incident)
    {
        var systems = new List<string>();
        foreach (var entry in incident["impacts"].Items.Concat(incident["services"].Items))
        {
            var name = entry["name"].Text ?? entry["impact", "infrastructure"]["name"].Text;
            if (name is not null)
                systems.Add(name);
        }
        return systems;
    }

    private static Dictionary<string, DateTimeOffset> ReadMarks(LenientJson incident)
    {
        var marks = new MarkBuilder();
        foreach (var milestone in incident["milestones"].Items)
            marks.Add(ToMarkName(milestone["type"].Text), milestone["occurred_at"].Time);
        marks.Add(Mark.Started, incident["started_at"].Time);
        marks.Add(Mark.Detected, incident["created_at"].Time);
        return marks.Build();
    }

    private static string ToMarkName(string? milestone) =>
        TextNormaliser.ToComparisonKey(milestone ?? "").Replace("postmortem", "retrospective");
}
