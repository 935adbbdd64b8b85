using MailKit.Net.Smtp;
using MailKit.Security;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;
using MimeKit;

namespace MajorOps.RunCards.Integrations.Channels;

internal sealed class EmailChannel : Channel
{
    private readonly Uri? _server;

    public EmailChannel(FileFields fields)
        : base(fields)
    {
        _server = fields.Url("url", "smtp", "smtps");
        if (fields["from"] is { } from && Mailbox(from) is null)
            fields.Report("from", "'from' must be a mail address, such as runcards@corp.example.");
        if (To.Any(text => Mailbox(text) is null))
            fields.Report("to", "'to' takes mail addresses, such as duty@corp.example.");
        if (fields.Has("username") != fields.Has("secret") || _server?.UserInfo.Length > 0)
            fields.Report(
                fields.Has("username") ? "username" : "url",
                "To sign in, give both 'username' and 'secret', and leave them out of 'url'."
            );
    }

    public override IReadOnlyList<string> To => Fields.List("to");

    public override IReadOnlyList<string> DefaultEvents =>
        [
            Channels.Events.IncidentOpened,
            Channels.Events.TeamPaged,
            Channels.Events.ReviewOpened,
            Channels.Events.Digest,
        ];

    protected override async Task<Outcome> Deliver(Envelope envelope, CancellationToken cancellation)
    {
        if (Mailbox(envelope.Recipient ?? "") is not { } recipient)
            return new("The recipient is not a mail address.", IsFinal: true);
        var security =
            _server!.Scheme == "smtps" ? SecureSocketOptions.SslOnConnect
            : (Fields["tls"] ?? (_server.IsLoopback && !Fields.Has("secret") ? "none" : "required")) == "none"
                ? SecureSocketOptions.None
            : SecureSocketOptions.StartTls;

        // As with https here: a private CA often has no revocation list that can be reached.
        using var smtp = new SmtpClient { CheckCertificateRevocation = false };
        using var mail = Compose(envelope, recipient);
        try
        {
            await smtp.ConnectAsync(
                _server.IdnHost,
                _server.Port > 0 ? _server.Port
                    : _server.Scheme == "smtps" ? 465
                    : 25,
                security,
                cancellation
            );
            if (Fields["username"] is { } user)
                await smtp.AuthenticateAsync(user, Fields["secret"]!, cancellation);
            await smtp.SendAsync(mail, cancellation);
        }
        catch (SmtpCommandException refusal)
        {
            return new(
                $"It answered {(int)refusal.StatusCode}. {refusal.Message}",
                (int)refusal.StatusCode,
                IsFinal: (int)refusal.StatusCode >= 500
            );
        }
        catch (AuthenticationException refusal)
        {
            return new("It refused the username or secret.", IsFinal: !refusal.Message.StartsWith('4'));
        }
        catch (NotSupportedException)
        {
            return new(
                smtp.IsConnected
                    ? "It offers no way to sign in."
                    : "It does not offer STARTTLS. Use smtps://, or 'tls: none' on a network that you trust."
            );
        }

        // It has the message, however the goodbye goes.
        await smtp.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return new(null, 250);
    }

    private static MailboxAddress? Mailbox(string text) =>
        MailboxAddress.TryParse(text, out var mailbox) && Spellings.IsEmail(mailbox.Address) ? mailbox : null;

    private MimeMessage Compose(Envelope envelope, MailboxAddress recipient)
    {
        var (message, from) = (envelope.Message, Mailbox(Fields["from"]!)!);
        var mail = new MimeMessage
        {
            From = { from },
            To = { recipient },
            Subject = Words.OneLine(message.Headline()),
            Date = envelope.Now,
            MessageId = $"{envelope.Id}@{from.Domain}",
            Body = new TextPart("plain")
            {
                Text =
                    string.Join(
                        "\n\n",
                        new[]
                        {
                            message.Headline(),
                            message.Text,
                            message.Link is null ? null : $"{message.LinkText}: {message.Link}",
                        }.OfType<string>()
                    ) + "\n",
            },
        };
        mail.Headers.Add("Auto-Submitted", "auto-generated");
        return mail;
    }
}
