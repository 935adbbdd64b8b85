using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>xMatters' delivery, response, escalation, comment and targeting webhooks.</summary>
internal sealed class XMatters(FileFields fields) : Sender(fields)
{
    // A form's responses are its own words, so all but a refusal count as an answer.
    private static readonly string[] Refusals =
    [
        "reject",
        "decline",
        "escalate",
        "ignore",
        "unavailable",
        "cannot",
        "cant",
        "no",
    ];

    protected override News Interpret(Loose body)
    {
        if (body["deliveryStatusUpdated"] is { Exists: true } delivery)
        {
            var (it, state) = (
                delivery["notification"],
                delivery["notification"]["deliveryStatus"].Text ?? body["deliveryStatus"].Text ?? "unknown"
            );
            var who = it["recipient"]["owner"]["targetName"].Text;
            return Of(
                state.Equals("delivered", StringComparison.OrdinalIgnoreCase) ? PageStep.Delivered : PageStep.Other,
                delivery,
                it,
                $"Page to {who}: {state.ToLowerInvariant()}",
                who
            );
        }
        if (body["respondedTo"] is { Exists: true } response)
        {
            var (answer, who) = (response["response"]["response"].Text ?? "", response["by"]["targetName"].Text);
            return Of(
                Refusals.Intersect(Words.Slug(answer.Replace("'", "")).Split('-')).Any()
                    ? PageStep.Other
                    : PageStep.Accepted,
                response,
                response["response"],
                $"{who} answered: {answer}",
                who
            );
        }
        if (body["escalated"] is { Exists: true } escalated)
        {
            var (it, to) = (
                escalated["escalation"],
                escalated["escalation"]["to"].Items.Select(target => target["targetName"].Text).ToList()
            );
            return Of(
                PageStep.Delivered,
                escalated,
                it,
                $"Page to {it["group"]["targetName"].Text} escalated to {string.Join(", ", to)}",
                [it["group"]["targetName"].Text, .. to]
            );
        }
        if (body["annotated"] is { Exists: true } comment)
            return Of(
                PageStep.Other,
                comment,
                comment["annotation"],
                $"{comment["by"]["targetName"].Text} commented: {comment["annotation"]["comment"].Text}"
            );
        if (body["targetingFailed"] is { Exists: true } failed)
            return Of(
                PageStep.Other,
                failed,
                failed["targeted"],
                $"Nobody could be paged for {string.Join(", ", failed["targeted"]["event"]["targetedRecipients"].Texts)}"
            );
        return body["statusChanged"].Exists
            ? News.Nothing("An event's status changes no page.")
            : throw new PayloadException("This is not one of xMatters' webhooks.");
    }

    private static News Of(PageStep step, Loose activity, Loose about, string summary, params IEnumerable<string?> who)
    {
        var it = about["event"];
        var targets = it["targetedRecipients"]
            .Texts.Concat(who)
            .OfType<string>()
            .Select(target => Alert.Line(target.Split('|')[0], 200));
        var references = it["properties"]
            .Fields.SelectMany(property => property.Value.Texts)
            .Concat(it["id"].Texts)
            .Concat(it["eventId"].Texts);
        return new()
        {
            Page = new(
                step,
                activity["at"].Time,
                Alert.Line(summary, 300),
                [.. targets.Distinct().Take(20)],
                [.. references.Select(text => Alert.Line(text, 200)).Distinct().Take(50)]
            ),
        };
    }
}
