using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>A Workflows webhook of Microsoft Teams.</summary>
internal sealed class TeamsChannel(FileFields fields) : HttpChannel(fields, urlIsSecret: true)
{
    // At six bytes for an escaped character, these keep the whole under 20 KB.
    private const int MaxHeadlineLength = 600;
    private const int MaxTextLength = 2000;

    public override TimeSpan MinInterval => TimeSpan.FromMilliseconds(250);

    protected override HttpRequestMessage CreateRequest(Envelope envelope)
    {
        var attachment = new
        {
            contentType = "application/vnd.microsoft.card.adaptive",
            contentUrl = (string?)null,
            content = CreateAdaptiveCard(envelope.Message),
        };
        var body = new { type = "message", attachments = new[] { attachment } };
        return CreateJsonPost(Url!, body);
    }

    private static Dictionary<string, object> CreateAdaptiveCard(Message message)
    {
        var headline = Prose.Truncate(message.Headline(), MaxHeadlineLength);
        var blocks = new List<object> { CreateRichTextBlock(headline, "Bolder") };
        if (message.Text is not null)
            blocks.Add(CreateRichTextBlock(Prose.Truncate(message.Text, MaxTextLength), "Default"));

        var actions = new List<object>();
        if (message.Link is not null)
            actions.Add(CreateLinkAction(message.LinkText, message.Link));

        return new Dictionary<string, object>
        {
            ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
            ["type"] = "AdaptiveCard",
            ["version"] = "1.2",
            ["body"] = blocks,
            ["actions"] = actions,
        };
    }

    private static object CreateLinkAction(string title, string url) =>
        new
        {
            type = "Action.OpenUrl",
            title,
            url,
        };

    // Unlike a TextBlock, a TextRun reads no Markdown. It does run {{DATE(…)}}, hence the space.
    private static object CreateRichTextBlock(string text, string weight)
    {
        var textRun = new
        {
            type = "TextRun",
            text = text.Replace("{{", "{ {"),
            weight,
        };
        return new { type = "RichTextBlock", inlines = new[] { textRun } };
    }
}
