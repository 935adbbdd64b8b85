namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>A Splunk Observability detector's default payload.</summary>
internal sealed class Splunk(FileFields fields) : Sender(fields)
{
    protected override string OwnSignatureHeader => "X-SFX-Signature";

    protected override News Interpret(Loose body)
    {
        var status =
            (body["statusExtended"].Text ?? body.Need("status", "Splunk")) == "anomalous"
                ? AlertStatus.Open
                : AlertStatus.Resolved;

        // Here Minor outranks Warning.
        var severity = body["severity"].Text?.ToLowerInvariant() switch
        {
            "minor" => AlertSeverity.Medium,
            "warning" => AlertSeverity.Low,
            _ => body["severity"].Severity,
        };
        return News.Of(
            new Alert(
                body.Need("incidentId", "Splunk"),
                status,
                Or(severity),
                body["messageTitle", "rule", "detector"].Text ?? ""
            )
            {
                Description = body["messageBody", "description"].Text,
                Labels = Loose.Join([
                    Loose.LabelsOf(("detector", body["detector"].Text), ("rule", body["rule"].Text)),
                    body["dimensions"].Labels(),
                    .. body["inputs"].Fields.Select(input => input.Value["key"].Labels()),
                ]),
                Links = Loose.Links(body["detectorUrl"], body["runbookUrl"]),
                StartedAt = status == AlertStatus.Open ? body["timestamp"].Time : null,
                EndedAt = status == AlertStatus.Open ? null : body["timestamp"].Time,
                Group = body["detectorId"].Text,
            }
        );
    }
}
