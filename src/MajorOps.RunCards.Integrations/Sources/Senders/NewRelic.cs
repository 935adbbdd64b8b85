namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>The default payload of a New Relic workflow.</summary>
internal sealed class NewRelic(FileFields fields) : Sender(fields)
{
    private const string SenderName = "New Relic";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var key = body["issueId"].Text ?? body.RequireText("id", SenderName);
        var status = body["state"].Status;
        var severity = body["priority"].Severity ?? DefaultSeverity;
        var title = body["title"].Text ?? "";
        var alert = new Alert(key, status, severity, title)
        {
            Labels = ReadLabels(body),
            Links = LenientJson.ReadLinks(body["issueUrl"]),
            StartedAt = body["createdAt"].Time,
        };
        return ParsedPayload.Of(alert);
    }

    private static Dictionary<string, string> ReadLabels(LenientJson body)
    {
        var labels = new LabelBuilder();
        labels.AddEach("entity", body["impactedEntities"].Texts);
        labels.AddEach("policy", body["alertPolicyNames"].Texts);
        labels.AddEach("condition", body["alertConditionNames"].Texts);
        return labels.Build();
    }
}
