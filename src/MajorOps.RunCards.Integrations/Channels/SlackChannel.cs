using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

internal sealed class SlackChannel(FileFields fields) : HttpChannel(fields, urlIsSecret: true)
{
    private const int LongestText = 3000;

    public override TimeSpan Pace => TimeSpan.FromSeconds(1);

    protected override HttpRequestMessage Request(Envelope envelope)
    {
        var message = envelope.Message;
        var text = string.Join(
            '\n',
            new[]
            {
                message.Headline(),
                Prose.Cut(message.Text ?? "", LongestText),
                message.Link is null ? "" : $"{message.LinkText}: {message.Link}",
            }.Where(line => line != "")
        );

        // These three are all that Slack reads as mentions and links. With mrkdwn off, * and _ stay as typed too.
        return PostJson(
            Url!,
            new
            {
                text = text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;"),
                mrkdwn = false,
                unfurl_links = false,
            }
        );
    }
}
