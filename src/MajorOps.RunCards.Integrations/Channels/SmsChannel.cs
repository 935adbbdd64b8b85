using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>SMS through Twilio.</summary>
internal sealed class SmsChannel : HttpChannel
{
    private const string TwilioUrl = "https://api.twilio.com";
    private const string MessagingServicePrefix = "MG";
    private const int SidLength = 34;

    public SmsChannel(FileFields fields)
        : base(fields)
    {
        var entries = fields.GetList("to");
        To = [.. entries.Select(PhoneNumber.ToInternational).OfType<string>()];
        if (To.Count < entries.Count)
        {
            fields.Report(
                "to",
                $"An entry of 'to' is not a number that can be texted. {PhoneNumber.InternationalAdvice}"
            );
        }
    }

    public override IReadOnlyList<string> To { get; }

    public override IReadOnlyList<string> DefaultEvents =>
        [Channels.EventTypes.PosturePublished, Channels.EventTypes.TeamPaged];

    protected override HttpRequestMessage CreateRequest(Envelope envelope)
    {
        var account = Fields["accountSid"]!;
        var baseUrl = Url?.AbsoluteUri.TrimEnd('/') ?? TwilioUrl;
        var url = new Uri($"{baseUrl}/2010-04-01/Accounts/{Uri.EscapeDataString(account)}/Messages.json");

        var sender = Fields["from"]!;
        var senderField = IsMessagingService(sender) ? "MessagingServiceSid" : "From";
        var form = new FormUrlEncodedContent([
            new("To", envelope.Recipient),
            new(senderField, PhoneNumber.ToInternational(sender) ?? sender),
            new("Body", SmsText.Compose(envelope.Message)),
        ]);

        var request = CreatePost(url, form);
        request.Headers.Authorization = CreateBasicAuthorization($"{account}:{Fields["secret"]}");
        return request;
    }

    private static bool IsMessagingService(string sender) =>
        sender is { Length: SidLength } && sender.StartsWith(MessagingServicePrefix, StringComparison.Ordinal);
}
