using System.CommandLine;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards channel test</c>: sends a sample message through a channel.</summary>
internal static class ChannelVerb
{
    public static Command Create(Terminal terminal)
    {
        var test = new Command("test", "Send a sample message through a channel, with the secrets in this environment.")
        {
            new Argument<string>("NAME") { Description = "The channel: its file's name in runcards/channels/." },
            Flags.Text("--to", "ADDRESS", "For email and sms: who gets it. Default: the channel's own 'to'."),
            Flags.Root(),
        };
        test.SetAction((parsed, cancellation) => RunTest(parsed, terminal, cancellation));
        return new Command("channel", "Work with the channels that messages go out on.") { test };
    }

    private static async Task<int> RunTest(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var repository = parsed.Repository(terminal);
        var files = IntegrationFiles.Read(repository.ListFiles(), terminal.Variable);
        var name = parsed.GetRequiredValue<string>("NAME");
        var channel = files.Choose(files.Channels, "channel", name);

        var exitCode = ExitCode.Success;
        foreach (var recipient in GetRecipients(channel, parsed.Given("--to")))
        {
            var isSent = await SendSample(channel, recipient, terminal, cancellation);
            if (!isSent)
                exitCode = ExitCode.Refused;
        }
        return exitCode;
    }

    private static async Task<bool> SendSample(
        Channel channel,
        string? recipient,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        var now = terminal.Clock.GetUtcNow();
        var envelope = new Envelope(Ulid.NewUlid(now).ToString(), Message.CreateSample(now), recipient, now);
        var outcome = await channel.Send(envelope, cancellation);

        var route = recipient is null ? $"'{channel.Name}'" : $"'{channel.Name}' to {recipient}";
        if (outcome.Error is not null)
        {
            terminal.Note($"runcards: The sample was not delivered through {route}. {outcome.Error}");
            return false;
        }

        terminal.Out.WriteLine($"Sent a sample through {route}.");
        return true;
    }

    /// <summary>A kind of channel that has no recipients gets one message, addressed to null.</summary>
    private static IReadOnlyList<string?> GetRecipients(Channel channel, string? givenAddress)
    {
        if (givenAddress is not null)
            return [ParseRecipient(channel, givenAddress)];

        if (channel.To is null)
            return [null];

        if (channel.To.Count == 0)
            throw new UsageException("The channel has no 'to' of its own. Say who gets the sample with --to.");

        return channel.To;
    }

    private static string ParseRecipient(Channel channel, string address)
    {
        if (channel.To is null)
            throw new UsageException($"A {channel.Type} channel has no recipients, so --to has no meaning.");

        if (channel is not SmsChannel)
            return address;

        return PhoneNumber.ToInternational(address)
            ?? throw new UsageException($"--to cannot be {Prose.Quote(address)}. {PhoneNumber.InternationalAdvice}");
    }
}
