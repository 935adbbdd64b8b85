using System.Globalization;

namespace MajorOps.RunCards.Integrations.Channels;

internal sealed class GotifyChannel(FileFields fields) : HttpChannel(fields)
{
    private const int Sounds = 5;
    private const int AlsoVibrates = 8;

    protected override HttpRequestMessage Request(Envelope envelope)
    {
        var (message, path) = (envelope.Message, Url!.AbsolutePath.TrimEnd('/'));
        var extras = new Dictionary<string, object> { ["client::display"] = new { contentType = "text/plain" } };
        if (message.Link is not null)
            extras["client::notification"] = new { click = new { url = message.Link } };
        var request = PostJson(
            new UriBuilder(Url)
            {
                Path = path.EndsWith("/message", StringComparison.Ordinal) ? path : path + "/message",
            }.Uri,
            new
            {
                title = message.Line ?? message.Headline(),
                message = message.Text ?? message.Headline(),
                priority = Fields["priority"] is { } given ? int.Parse(given, CultureInfo.InvariantCulture)
                : message.IsUrgent ? AlsoVibrates
                : Sounds,
                extras,
            }
        );
        request.Headers.Add("X-Gotify-Key", Fields["secret"]);
        return request;
    }
}
