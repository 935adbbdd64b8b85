using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>An incoming webhook of Slack.</summary>
internal sealed class SlackChannel(FileFields fields) : HttpChannel(fields, urlIsSecret: true)
{
    private const int MaxTextLength = 3000;

    public override TimeSpan MinInterval => TimeSpan.FromSeconds(1);

    protected override HttpRequestMessage CreateRequest(Envelope envelope)
    {
        var message = envelope.Message;
        var lines = new List<string> { message.Headline() };
        if (!string.IsNullOrEmpty(message.Text))
            lines.Add(Prose.Truncate(message.Text, MaxTextLength));
        if (message.Link is not null)
            lines.Add($"{message.LinkText}: {message.Link}");

        var body = new
        {
            text = Escape(string.Join('\n', lines)),
            mrkdwn = false,
            unfurl_links = false,
        };
        return CreateJsonPost(Url!, body);
    }

    // These three are all that Slack reads as mentions and links. With mrkdwn off, * and _ stay as typed too.
    private static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
