using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>A Workflows webhook.</summary>
internal sealed class TeamsChannel(FileFields fields) : HttpChannel(fields, urlIsSecret: true)
{
    // At six bytes for an escaped character, these keep the whole under 20 KB.
    private const int LongestHeadline = 600;
    private const int LongestText = 2000;

    public override TimeSpan Pace => TimeSpan.FromMilliseconds(250);

    protected override HttpRequestMessage Request(Envelope envelope)
    {
        var message = envelope.Message;
        var content = new Dictionary<string, object>
        {
            ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
            ["type"] = "AdaptiveCard",
            ["version"] = "1.2",
            ["body"] = new[]
            {
                Block(Prose.Cut(message.Headline(), LongestHeadline), "Bolder"),
                message.Text is { } text ? Block(Prose.Cut(text, LongestText), "Default") : null,
            }.OfType<object>(),
            ["actions"] = message.Link is null
                ? []
                : new object[]
                {
                    new
                    {
                        type = "Action.OpenUrl",
                        title = message.LinkText,
                        url = message.Link,
                    },
                },
        };
        return PostJson(
            Url!,
            new
            {
                type = "message",
                attachments = new[]
                {
                    new
                    {
                        contentType = "application/vnd.microsoft.card.adaptive",
                        contentUrl = (string?)null,
                        content,
                    },
                },
            }
        );
    }

    // Unlike a TextBlock, a TextRun reads no Markdown. It does run {{DATE(…)}}, hence the space.
    private static object Block(string text, string weight) =>
        new
        {
            type = "RichTextBlock",
            inlines = new[]
            {
                new
                {
                    type = "TextRun",
                    text = text.Replace("{{", "{ {"),
                    weight,
                },
            },
        };
}
