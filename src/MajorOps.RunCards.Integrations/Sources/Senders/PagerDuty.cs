namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>PagerDuty's version 3 webhook. Each of its incidents is one alert.</summary>
internal sealed class PagerDuty(FileFields fields) : Sender(fields)
{
    protected override string OwnSignatureHeader => "X-PagerDuty-Signature";

    protected override News Interpret(Loose body)
    {
        var (type, it, at) = (
            body["event"].Need("event_type", "PagerDuty"),
            body["event"]["data"],
            body["event"]["occurred_at"].Time
        );
        if (!type.StartsWith("incident.", StringComparison.Ordinal) || it["type"].Text is not (null or "incident"))
            return News.Nothing($"The event {type} changes no alert.");
        var status = type == "incident.resolved" ? AlertStatus.Resolved : it["status"].Status;
        return News.Of(
            new Alert(
                it.Need("id", "PagerDuty"),
                status,
                Or(it["priority"]["summary"].Severity ?? it["urgency"].Severity),
                it["title"].Text ?? ""
            )
            {
                Labels = Loose.LabelsOf([
                    ("service", it["service"]["summary"].Text),
                    .. it["teams"].Items.Select(team => ("team", team["summary"].Text)),
                ]),
                Links = Loose.Links(it["html_url"]),

                // A reopened incident keeps its time of creation, but is a new episode.
                StartedAt =
                    status == AlertStatus.Resolved ? null
                    : type == "incident.reopened" ? at
                    : it["created_at"].Time ?? at,
                EndedAt = status == AlertStatus.Resolved ? at : null,
            }
        );
    }
}
