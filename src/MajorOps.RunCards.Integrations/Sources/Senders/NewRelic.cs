namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>The default payload of a New Relic workflow.</summary>
internal sealed class NewRelic(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body)
    {
        return News.Of(
            new Alert(
                body["issueId"].Text ?? body.Need("id", "New Relic"),
                body["state"].Status,
                Or(body["priority"].Severity),
                body["title"].Text ?? ""
            )
            {
                Labels = Loose.LabelsOf([
                    .. body["impactedEntities"].Texts.Select(name => ("entity", name)),
                    .. body["alertPolicyNames"].Texts.Select(name => ("policy", name)),
                    .. body["alertConditionNames"].Texts.Select(name => ("condition", name)),
                ]),
                Links = Loose.Links(body["issueUrl"]),
                StartedAt = body["createdAt"].Time,
            }
        );
    }
}
