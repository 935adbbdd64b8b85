using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>xMatters' delivery, response, escalation, comment and targeting webhooks.</summary>
internal sealed class XMatters(FileFields fields) : Sender(fields)
{
    private const int MaxSummaryLength = 300;
    private const int MaxTargets = 20;
    private const int MaxTargetLength = 200;
    private const int MaxReferences = 50;
    private const int MaxReferenceLength = 200;

    // A form's responses are its own words, so all but a refusal count as an answer.
    private static readonly string[] RefusalWords =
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

    protected override ParsedPayload Parse(LenientJson body)
    {
        if (body["deliveryStatusUpdated"] is { Exists: true } delivery)
            return ReadDelivery(delivery, body);
        if (body["respondedTo"] is { Exists: true } response)
            return ReadResponse(response);
        if (body["escalated"] is { Exists: true } escalation)
            return ReadEscalation(escalation);
        if (body["annotated"] is { Exists: true } comment)
            return ReadComment(comment);
        if (body["targetingFailed"] is { Exists: true } failure)
            return ReadTargetingFailure(failure);
        if (body["statusChanged"].Exists)
            return ParsedPayload.Ignored("An event's status changes no page.");

        throw new PayloadException("This is not one of xMatters' webhooks.");
    }

    private static ParsedPayload ReadDelivery(LenientJson activity, LenientJson body)
    {
        var notification = activity["notification"];
        var state = notification["deliveryStatus"].Text ?? body["deliveryStatus"].Text ?? "unknown";
        var recipient = notification["recipient"]["owner"]["targetName"].Text;

        var isDelivered = state.Equals("delivered", StringComparison.OrdinalIgnoreCase);
        var step = isDelivered ? PageStep.Delivered : PageStep.Other;
        var summary = $"Page to {recipient}: {state.ToLowerInvariant()}";
        return CreatePage(step, summary, activity, notification["event"], [recipient]);
    }

    private static ParsedPayload ReadResponse(LenientJson activity)
    {
        var response = activity["response"];
        var answer = response["response"].Text ?? "";
        var responder = activity["by"]["targetName"].Text;

        var step = IsRefusal(answer) ? PageStep.Other : PageStep.Accepted;
        var summary = $"{responder} answered: {answer}";
        return CreatePage(step, summary, activity, response["event"], [responder]);
    }

    private static ParsedPayload ReadEscalation(LenientJson activity)
    {
        var escalation = activity["escalation"];
        var group = escalation["group"]["targetName"].Text;
        var recipients = escalation["to"].Items.Select(target => target["targetName"].Text).ToList();

        var summary = $"Page to {group} escalated to {string.Join(", ", recipients)}";
        return CreatePage(PageStep.Delivered, summary, activity, escalation["event"], [group, .. recipients]);
    }

    private static ParsedPayload ReadComment(LenientJson activity)
    {
        var annotation = activity["annotation"];
        var author = activity["by"]["targetName"].Text;

        var summary = $"{author} commented: {annotation["comment"].Text}";
        return CreatePage(PageStep.Other, summary, activity, annotation["event"], []);
    }

    private static ParsedPayload ReadTargetingFailure(LenientJson activity)
    {
        var pageEvent = activity["targeted"]["event"];
        var recipients = pageEvent["targetedRecipients"].Texts;

        var summary = $"Nobody could be paged for {string.Join(", ", recipients)}";
        return CreatePage(PageStep.Other, summary, activity, pageEvent, []);
    }

    private static bool IsRefusal(string answer)
    {
        var words = TextNormaliser.Slug(answer.Replace("'", "")).Split('-');
        return RefusalWords.Intersect(words).Any();
    }

    private static ParsedPayload CreatePage(
        PageStep step,
        string summary,
        LenientJson activity,
        LenientJson pageEvent,
        IEnumerable<string?> otherTargets
    )
    {
        var at = activity["at"].Time;
        var targets = ReadTargets(pageEvent, otherTargets);
        var references = ReadReferences(pageEvent);
        var page = new PageActivity(step, at, Alert.ToOneLine(summary, MaxSummaryLength), targets, references);
        return new ParsedPayload { Page = page };
    }

    private static List<string> ReadTargets(LenientJson pageEvent, IEnumerable<string?> otherTargets)
    {
        var targets = pageEvent["targetedRecipients"].Texts.Concat(otherTargets.OfType<string>());

        // A device is written "owner|device".
        var owners = targets.Select(target => Alert.ToOneLine(target.Split('|')[0], MaxTargetLength));
        return [.. owners.Distinct().Take(MaxTargets)];
    }

    private static List<string> ReadReferences(LenientJson pageEvent)
    {
        var propertyValues = pageEvent["properties"].Fields.SelectMany(property => property.Value.Texts);
        var ids = pageEvent["id"].Texts.Concat(pageEvent["eventId"].Texts);
        var references = propertyValues.Concat(ids).Select(text => Alert.ToOneLine(text, MaxReferenceLength));
        return [.. references.Distinct().Take(MaxReferences)];
    }
}
