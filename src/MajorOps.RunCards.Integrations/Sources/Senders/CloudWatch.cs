namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>A CloudWatch alarm, in an SNS envelope or bare.</summary>
internal sealed class CloudWatch(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body)
    {
        // The server contacts no address that a payload names.
        if (body["Type"].Text is "SubscriptionConfirmation" or "UnsubscribeConfirmation")
            return News.Nothing(
                $"This is an SNS {body["Type"].Text}. To subscribe, open the SubscribeURL in this payload."
            );
        var alarm = body["Message"].Text is { } message ? new Loose(Payload.Json(message)) : body;
        var (name, state, trigger) = (
            alarm.Need("AlarmName", "CloudWatch"),
            alarm.Need("NewStateValue", "CloudWatch"),
            alarm["Trigger"]
        );
        if (state is not ("ALARM" or "OK"))
            return News.Nothing($"The state {state} neither opens nor clears an alert.");
        return News.Of(
            new Alert(
                alarm["AlarmArn"].Text ?? name,
                state == "OK" ? AlertStatus.Resolved : AlertStatus.Open,
                Or(null, AlertSeverity.High),
                name
            )
            {
                Description = string.Join('\n', alarm["AlarmDescription"].Texts.Concat(alarm["NewStateReason"].Texts)),
                Labels = Loose.LabelsOf([
                    ("account", alarm["AWSAccountId"].Text),
                    ("region", alarm["Region"].Text),
                    ("namespace", trigger["Namespace"].Text),
                    ("metric", trigger["MetricName"].Text),
                    .. trigger["Dimensions"]
                        .Items.Select(dimension => (dimension["name", "Name"].Text, dimension["value", "Value"].Text)),
                ]),
                StartedAt = state == "OK" ? null : alarm["StateChangeTime"].Time,
                EndedAt = state == "OK" ? alarm["StateChangeTime"].Time : null,
            }
        );
    }
}
