using System.Globalization;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Push notifications through a Gotify server.</summary>
internal sealed class GotifyChannel(FileFields fields) : HttpChannel(fields)
{
    private const string MessagePath = "/message";
    private const int PriorityWithSound = 5;
    private const int PriorityWithVibration = 8;

    protected override HttpRequestMessage CreateRequest(Envelope envelope)
    {
        var message = envelope.Message;
        var extras = new Dictionary<string, object> { ["client::display"] = new { contentType = "text/plain" } };
        if (message.Link is not null)
            extras["client::notification"] = new { click = new { url = message.Link } };

        var body = new
        {
            title = message.Line ?? message.Headline(),
            message = message.Text ?? message.Headline(),
            priority = ChoosePriority(message),
            extras,
        };
        var request = CreateJsonPost(AddMessagePath(Url!), body);
        request.Headers.Add("X-Gotify-Key", Fields["secret"]);
        return request;
    }

    private static Uri AddMessagePath(Uri url)
    {
        var path = url.AbsolutePath.TrimEnd('/');
        if (!path.EndsWith(MessagePath, StringComparison.Ordinal))
            path += MessagePath;
        return new UriBuilder(url) { Path = path }.Uri;
    }

    private int ChoosePriority(Message message)
    {
        if (Fields["priority"] is { } priority)
            return int.Parse(priority, CultureInfo.InvariantCulture);
        return message.IsUrgent ? PriorityWithVibration : PriorityWithSound;
    }
}
