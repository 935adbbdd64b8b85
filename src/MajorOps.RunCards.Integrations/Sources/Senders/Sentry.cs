namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>A Sentry integration's issue, issue alert and metric alert webhooks.</summary>
internal sealed class Sentry(FileFields fields) : Sender(fields)
{
    private const string SenderName = "Sentry";

    protected override string DefaultSignatureHeader => "Sentry-Hook-Signature";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var action = body.RequireText("action", SenderName);
        var data = body["data"];
        if (data["metric_alert"].Exists)
            return ParsedPayload.Of(ReadMetricAlert(data, action));

        var issue = data["issue", "event", "error"];
        if (!issue.Exists || action == "assigned")
            return ParsedPayload.Ignored($"The action {action} changes no alert.");

        return ParsedPayload.Of(ReadIssue(issue, action));
    }

    private Alert ReadMetricAlert(LenientJson data, string action)
    {
        var metric = data["metric_alert"];

        var id = metric.RequireText("id", SenderName);
        var severity = AlertWords.ParseSeverity(action) ?? DefaultSeverity;
        var title = metric["title"].Text ?? metric["alert_rule"]["name"].Text ?? data["description_title"].Text ?? "";
        return new Alert($"metric {id}", ToStatus(action), severity, title)
        {
            Description = data["description_text"].Text,
            Labels = ReadMetricLabels(metric),
            Links = LenientJson.ReadLinks(data["web_url"]),
            StartedAt = metric["date_started"].Time,
        };
    }

    private Alert ReadIssue(LenientJson issue, string action)
    {
        var id = issue["issue_id"].Text ?? issue.RequireText("id", SenderName);
        var status = ToStatus(action);
        var severity = issue["level"].Severity ?? DefaultSeverity;
        var title = issue["title"].Text ?? "";

        // A reopened issue keeps the time that it was first seen, but is a new episode.
        var hasStartTime = status == AlertStatus.Open && action != "unresolved";
        return new Alert($"issue {id}", status, severity, title)
        {
            Description = issue["culprit"].Text,
            Labels = ReadIssueLabels(issue),
            Links = LenientJson.ReadLinks(issue["web_url", "permalink"]),
            StartedAt = hasStartTime ? issue["datetime", "firstSeen"].Time : null,
        };
    }

    private static AlertStatus ToStatus(string action) =>
        action is "resolved" or "ignored" or "archived" ? AlertStatus.Resolved : AlertStatus.Open;

    private static Dictionary<string, string> ReadMetricLabels(LenientJson metric)
    {
        var labels = new LabelBuilder();
        labels.AddEach("project", metric["projects"].Texts);
        return labels.Build();
    }

    private static Dictionary<string, string> ReadIssueLabels(LenientJson issue)
    {
        var labels = new LabelBuilder();
        labels.Add("project", issue["project"]["slug"].Text);
        foreach (var tag in issue["tags"].Items)
        {
            // A tag is a list of two, or an object.
            if (tag.Texts.ToList() is [var name, var value])
                labels.Add(name, value);
            else
                labels.Add(tag["key"].Text, tag["value"].Text);
        }
        return labels.Build();
    }
}
