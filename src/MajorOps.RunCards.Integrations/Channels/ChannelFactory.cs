using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Makes the channel that a file describes.</summary>
internal static class ChannelFactory
{
    private static readonly Lazy<DocumentSchema> Schema = new(() => new DocumentSchema("channel"));

    public static ParsedIntegration<Channel> Create(
        DocumentNode document,
        FileFindings findings,
        Func<string, string?> variable
    )
    {
        var normalised = Schema.Value.Check(document, findings);
        var fields = new FileFields(normalised, findings, variable);
        fields.ReportLiteralSecret("secret");
        var channel = CreateByType(fields);

        // Normalising drops an empty list, which here means no events.
        var listsEvents = fields.Has("events") || document.Fields.Any(IsEventList);
        if (channel is not null && listsEvents)
            channel.Events = fields.GetList("events");
        return new ParsedIntegration<Channel>(channel, fields);
    }

    private static Channel? CreateByType(FileFields fields) =>
        fields["type"] switch
        {
            "webhook" => new WebhookChannel(fields),
            "slack" => new SlackChannel(fields),
            "teams" => new TeamsChannel(fields),
            "gotify" => new GotifyChannel(fields),
            "sms" => new SmsChannel(fields),
            "email" => new EmailChannel(fields),
            _ => null,
        };

    private static bool IsEventList(Field field) =>
        TextNormaliser.ToComparisonKey(field.Key) == "events" && field.Value.Kind == NodeKind.List;
}
