namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>A CloudWatch alarm, in an SNS envelope or bare.</summary>
internal sealed class CloudWatch(FileFields fields) : Sender(fields)
{
    private const string SenderName = "CloudWatch";

    protected override AlertSeverity FallbackSeverity => AlertSeverity.High;

    protected override ParsedPayload Parse(LenientJson body)
    {
        // The server contacts no address that a payload names.
        var snsType = body["Type"].Text;
        if (snsType is "SubscriptionConfirmation" or "UnsubscribeConfirmation")
            return ParsedPayload.Ignored(
                $"This is an SNS {snsType}. To subscribe, open the SubscribeURL in this payload."
            );

        var alarm = UnwrapSnsMessage(body);
        var name = alarm.RequireText("AlarmName", SenderName);
        var state = alarm.RequireText("NewStateValue", SenderName);
        if (state is not ("ALARM" or "OK"))
            return ParsedPayload.Ignored($"The state {state} neither opens nor clears an alert.");

        var key = alarm["AlarmArn"].Text ?? name;
        var isOpen = state == "ALARM";
        var status = isOpen ? AlertStatus.Open : AlertStatus.Resolved;
        var changedAt = alarm["StateChangeTime"].Time;
        var alert = new Alert(key, status, DefaultSeverity, name)
        {
            Description = string.Join('\n', alarm["AlarmDescription"].Texts.Concat(alarm["NewStateReason"].Texts)),
            Labels = ReadLabels(alarm),
            StartedAt = isOpen ? changedAt : null,
            EndedAt = isOpen ? null : changedAt,
        };
        return ParsedPayload.Of(alert);
    }

    private static LenientJson UnwrapSnsMessage(LenientJson body)
    {
        var message = body["Message"].Text;
        return message is null ? body : new LenientJson(Payload.ParseJson(message));
    }

    private static Dictionary<string, string> ReadLabels(LenientJson alarm)
    {
        var trigger = alarm["Trigger"];
        var labels = new LabelBuilder();
        labels.Add("account", alarm["AWSAccountId"].Text);
        labels.Add("region", alarm["Region"].Text);
        labels.Add("namespace", trigger["Namespace"].Text);
        labels.Add("metric", trigger["MetricName"].Text);
        foreach (var dimension in trigger["Dimensions"].Items)
            labels.Add(dimension["name", "Name"].Text, dimension["value", "Value"].Text);
        return labels.Build();
    }
}
