using System.CommandLine;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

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
        test.SetAction((parsed, cancellation) => Test(parsed, terminal, cancellation));
        return new Command("channel", "Work with the channels that messages go out on.") { test };
    }

    private static async Task<int> Test(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var files = IntegrationFiles.Read(parsed.Repository(terminal).ListFiles(), terminal.Variable);
        var channel = files.Choose(files.Channels, "channel", parsed.GetRequiredValue<string>("NAME"));
        var isSent = true;
        foreach (var recipient in Recipients(channel, parsed.Given("--to")))
        {
            var now = terminal.Clock.GetUtcNow();
            var (error, to) = (
                (
                    await channel.Send(
                        new(Ulid.NewUlid(now).ToString(), Message.Sample(now), recipient, now),
                        cancellation
                    )
                ).Error,
                recipient is null ? "" : $" to {recipient}"
            );
            if (error is null)
                terminal.Out.WriteLine($"Sent a sample through '{channel.Name}'{to}.");
            else
                terminal.Note($"runcards: The sample was not delivered through '{channel.Name}'{to}. {error}");
            isSent &= error is null;
        }
        return isSent ? ExitCode.Success : ExitCode.Refused;
    }

    private static IReadOnlyList<string?> Recipients(Channel channel, string? given) =>
        (channel.To, given) switch
        {
            (null, null) => [null],
            (null, _) => throw new UsageException(
                $"A {channel.Type} channel has no recipients, so --to has no meaning."
            ),
            ([], null) => throw new UsageException(
                "The channel has no 'to' of its own. Say who gets the sample with --to."
            ),
            (var own, null) => [.. own],
            _ =>
            [
                channel is SmsChannel
                    ? PhoneNumber.International(given)
                        ?? throw new UsageException(
                            $"--to cannot be {Prose.Quote(given)}. {PhoneNumber.InternationalAdvice}"
                        )
                    : given,
            ],
        };
}
