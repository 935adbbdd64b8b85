namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Cloud Monitoring's webhook, schema 1.2.</summary>
internal sealed class GoogleCloud(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body)
    {
        var it = body["incident"];
        return News.Of(
            new Alert(
                it.Need("incident_id", "Google Cloud Monitoring"),
                it["state"].Status,
                Or(it["severity"].Severity),
                it["documentation"]["subject"].Text ?? it["policy_name", "summary"].Text ?? ""
            )
            {
                Description = it["summary"].Text,
                Labels = Loose.Join(
                    Loose.LabelsOf(("policy", it["policy_name"].Text), ("condition", it["condition_name"].Text)),
                    it["policy_user_labels"].Labels(),
                    it["resource"]["labels"].Labels()
                ),
                Links = Loose.Links(it["url"]),
                StartedAt = it["started_at"].Time,
                EndedAt = it["ended_at"].Time,
                Group = it["policy_name"].Text,
            }
        );
    }
}
