namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>A Sentry integration's issue, issue alert and metric alert webhooks.</summary>
internal sealed class Sentry(FileFields fields) : Sender(fields)
{
    protected override string OwnSignatureHeader => "Sentry-Hook-Signature";

    protected override News Interpret(Loose body)
    {
        var (action, data) = (body.Need("action", "Sentry"), body["data"]);
        var status = action is "resolved" or "ignored" or "archived" ? AlertStatus.Resolved : AlertStatus.Open;
        if (data["metric_alert"] is { Exists: true } metric)
        {
            return News.Of(
                new Alert(
                    $"metric {metric.Need("id", "Sentry")}",
                    status,
                    Or(body["action"].Severity),
                    metric["title"].Text ?? metric["alert_rule"]["name"].Text ?? data["description_title"].Text ?? ""
                )
                {
                    Description = data["description_text"].Text,
                    Labels = Loose.LabelsOf(
                        metric["projects"].Texts.Select(project => ((string?)"project", (string?)project))
                    ),
                    Links = Loose.Links(data["web_url"]),
                    StartedAt = metric["date_started"].Time,
                }
            );
        }

        var it = data["issue", "event", "error"];
        if (!it.Exists || action == "assigned")
            return News.Nothing($"The action {action} changes no alert.");
        var tags = it["tags"]
            .Items.Select(tag =>
                tag.Texts.ToList() is [var name, var value] ? (name, value) : (tag["key"].Text, tag["value"].Text)
            );
        return News.Of(
            new Alert(
                $"issue {it["issue_id"].Text ?? it.Need("id", "Sentry")}",
                status,
                Or(it["level"].Severity),
                it["title"].Text ?? ""
            )
            {
                Description = it["culprit"].Text,
                Labels = Loose.LabelsOf([("project", it["project"]["slug"].Text), .. tags]),
                Links = Loose.Links(it["web_url", "permalink"]),
                StartedAt =
                    status == AlertStatus.Open && action != "unresolved" ? it["datetime", "firstSeen"].Time : null,
            }
        );
    }
}
