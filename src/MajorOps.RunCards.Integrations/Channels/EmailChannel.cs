using MailKit.Net.Smtp;
using MailKit.Security;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;
using MimeKit;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Plain-text mail through an SMTP server.</summary>
internal sealed class EmailChannel : Channel
{
    private const int SmtpPort = 25;
    private const int SmtpsPort = 465;
    private const int FirstPermanentFailureCode = 500;

    private readonly Uri? _server;

    public EmailChannel(FileFields fields)
        : base(fields)
    {
        _server = fields.GetUrl("url", "smtp", "smtps");
        CheckAddresses();
        CheckCredentials();
    }

    public override IReadOnlyList<string> To => Fields.GetList("to");

    public override IReadOnlyList<string> DefaultEvents =>
        [
            Channels.EventTypes.IncidentOpened,
            Channels.EventTypes.TeamPaged,
            Channels.EventTypes.ReviewOpened,
            Channels.EventTypes.Digest,
        ];

    protected override async Task<SendOutcome> Deliver(Envelope envelope, CancellationToken cancellation)
    {
        if (ParseMailbox(envelope.Recipient ?? "") is not { } recipient)
            return new SendOutcome("The recipient is not a mail address.", IsFinal: true);

        var server = _server!;
        var security = ChooseSecurity(server);

        // As with https here: a private CA often has no revocation list that can be reached.
        using var smtp = new SmtpClient { CheckCertificateRevocation = false };
        using var mail = Compose(envelope, recipient);
        try
        {
            await smtp.ConnectAsync(server.IdnHost, ChoosePort(server), security, cancellation);
            if (Fields["username"] is { } username)
                await smtp.AuthenticateAsync(username, Fields["secret"]!, cancellation);
            await smtp.SendAsync(mail, cancellation);
        }
        catch (SmtpCommandException refusal)
        {
            var status = (int)refusal.StatusCode;
            var isPermanent = status >= FirstPermanentFailureCode;
            return new SendOutcome($"It answered {status}. {refusal.Message}", status, IsFinal: isPermanent);
        }
        catch (AuthenticationException refusal)
        {
            // The message starts with the server's reply code.
            var isTemporary = refusal.Message.StartsWith('4');
            return new SendOutcome("It refused the username or secret.", IsFinal: !isTemporary);
        }
        catch (NotSupportedException)
        {
            if (smtp.IsConnected)
                return new SendOutcome("It offers no way to sign in.");
            return new SendOutcome(
                "It does not offer STARTTLS. Use smtps://, or 'tls: none' on a network that you trust."
            );
        }

        // The server has the message, even if disconnecting fails.
        await smtp.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return new SendOutcome(Error: null, (int)SmtpStatusCode.Ok);
    }

    private static MailboxAddress? ParseMailbox(string text)
    {
        if (!MailboxAddress.TryParse(text, out var mailbox))
            return null;
        return ValueParser.IsEmail(mailbox.Address) ? mailbox : null;
    }

    private static int ChoosePort(Uri server)
    {
        if (server.Port > 0)
            return server.Port;
        return server.Scheme == "smtps" ? SmtpsPort : SmtpPort;
    }

    private static string ComposeBody(Message message)
    {
        var paragraphs = new List<string> { message.Headline() };
        if (message.Text is not null)
            paragraphs.Add(message.Text);
        if (message.Link is not null)
            paragraphs.Add($"{message.LinkText}: {message.Link}");
        return string.Join("\n\n", paragraphs) + "\n";
    }

    private void CheckAddresses()
    {
        if (Fields["from"] is { } sender && ParseMailbox(sender) is null)
            Fields.Report("from", "'from' must be a mail address, such as runcards@corp.example.");
        if (To.Any(recipient => ParseMailbox(recipient) is null))
            Fields.Report("to", "'to' takes mail addresses, such as duty@corp.example.");
    }

    private void CheckCredentials()
    {
        var hasUsername = Fields.Has("username");
        var isIncomplete = hasUsername != Fields.Has("secret");
        var isInUrl = _server?.UserInfo.Length > 0;
        if (!isIncomplete && !isInUrl)
            return;

        var key = hasUsername ? "username" : "url";
        Fields.Report(key, "To sign in, give both 'username' and 'secret', and leave them out of 'url'.");
    }

    private SecureSocketOptions ChooseSecurity(Uri server)
    {
        if (server.Scheme == "smtps")
            return SecureSocketOptions.SslOnConnect;

        var isLocalRelay = server.IsLoopback && !Fields.Has("secret");
        var defaultTls = isLocalRelay ? "none" : "required";
        var tls = Fields["tls"] ?? defaultTls;
        return tls == "none" ? SecureSocketOptions.None : SecureSocketOptions.StartTls;
    }

    private MimeMessage Compose(Envelope envelope, MailboxAddress recipient)
    {
        var message = envelope.Message;
        var sender = ParseMailbox(Fields["from"]!)!;
        var mail = new MimeMessage
        {
            From = { sender },
            To = { recipient },
            Subject = TextNormaliser.OneLine(message.Headline()),
            Date = envelope.Now,
            MessageId = $"{envelope.Id}@{sender.Domain}",
            Body = new TextPart("plain") { Text = ComposeBody(message) },
        };
        mail.Headers.Add("Auto-Submitted", "auto-generated");
        return mail;
    }
}
