namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Azure Monitor's common alert schema.</summary>
internal sealed class AzureMonitor(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body)
    {
        var it = body["data"]["essentials"];

        // Azure counts from 0, so its Sev1 is the second worst.
        var severity = it["severity"].Text switch
        {
            "Sev0" => AlertSeverity.Critical,
            "Sev1" => AlertSeverity.High,
            "Sev2" => AlertSeverity.Medium,
            "Sev3" or "Sev4" => AlertSeverity.Low,
            _ => Or(null),
        };
        return News.Of(
            new Alert(
                it.Need("alertId", "Azure Monitor's common alert schema"),
                it["monitorCondition"].Status,
                severity,
                it["alertRule"].Text ?? ""
            )
            {
                Description = it["description"].Text,
                Labels = Loose.Join(
                    Loose.LabelsOf([
                        ("signalType", it["signalType"].Text),
                        .. it["configurationItems"].Texts.Select(item => ("resource", item)),
                    ]),
                    body["data"]["customProperties"].Labels()
                ),
                Links = Loose.Links(it["investigationLink"]),
                StartedAt = it["firedDateTime"].Time,
                EndedAt = it["resolvedDateTime"].Time,
                Group = it["alertRuleID", "alertRuleId", "alertRule"].Text,
            }
        );
    }
}
