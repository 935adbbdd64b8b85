using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>SMS through Twilio.</summary>
internal sealed class SmsChannel : HttpChannel
{
    // Three joined segments, in GSM-7 and in UCS-2.
    private const int MostSeptets = 3 * 153;
    private const int MostUnits = 3 * 67;
    private const int LeastContext = 60;

    private const string GsmSingle =
        "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà";
    private const string GsmDouble = "^{}\\[~]|€";

    public SmsChannel(FileFields fields)
        : base(fields)
    {
        To = [.. fields.List("to").Select(PhoneNumber.International).OfType<string>()];
        if (To.Count < fields.List("to").Count)
            fields.Report(
                "to",
                $"An entry of 'to' is not a number that can be texted. {PhoneNumber.InternationalAdvice}"
            );
    }

    public override IReadOnlyList<string> To { get; }

    public override IReadOnlyList<string> DefaultEvents =>
        [Channels.Events.PosturePublished, Channels.Events.TeamPaged];

    /// <summary>The lead, one line, and the link. Only the middle is ever cut.</summary>
    public static string TextOf(Message message)
    {
        var (start, middle, end) = (
            Plain(message.Lead) + "\n",
            Plain(Words.OneLine(message.Line is null ? message.Title : message.Text ?? message.Title)),
            message.Link is null ? "" : "\n" + message.Link
        );
        var room = Math.Min(middle.Length, MostSeptets);
        while (room > LeastContext && !Fits(start + Prose.Cut(middle, room, "...") + end))
            room--;
        return start + Prose.Cut(middle, room, "...") + end;
    }

    protected override HttpRequestMessage Request(Envelope envelope)
    {
        var (account, from) = (Fields["accountSid"]!, Fields["from"]!);
        var request = Post(
            new(
                $"{Url?.AbsoluteUri.TrimEnd('/') ?? "https://api.twilio.com"}/2010-04-01/Accounts/{Uri.EscapeDataString(account)}/Messages.json"
            ),
            new FormUrlEncodedContent([
                new("To", envelope.Recipient),
                new(
                    from is ['M', 'G', ..] and { Length: 34 } ? "MessagingServiceSid" : "From",
                    PhoneNumber.International(from) ?? from
                ),
                new("Body", TextOf(envelope.Message)),
            ])
        );
        request.Headers.Authorization = Basic($"{account}:{Fields["secret"]}");
        return request;
    }

    private static bool Fits(string text) =>
        text.All(c => GsmSingle.Contains(c) || GsmDouble.Contains(c))
            ? text.Length + text.Count(GsmDouble.Contains) <= MostSeptets
            : text.Length <= MostUnits;

    // One curly quote or long dash would cut each segment from 160 characters to 70.
    private static string Plain(string text) =>
        string.Concat(
            text.Select(c =>
                c switch
                {
                    '‘' or '’' or '‚' or '`' => "'",
                    '“' or '”' or '„' => "\"",
                    '‐' or '‑' or '–' or '—' or '−' or '·' => "-",
                    '…' => "...",
                    '\u00A0' or '\u202F' => " ",
                    _ => c.ToString(),
                }
            )
        );
}
