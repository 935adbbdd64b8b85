using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Somewhere that messages go. A kind reports what is wrong with its fields as it is made.</summary>
internal abstract class Channel(FileFields fields) : Integration
{
    /// <summary>The longest that one try takes.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public string Type { get; } = fields["type"]!;

    /// <summary>What the file lists; null for the type's default.</summary>
    public IReadOnlyList<string>? Events { get; set; }

    /// <summary>The least time between two messages.</summary>
    public virtual TimeSpan Pace => TimeSpan.Zero;

    /// <summary>Null for a channel that is one place. Otherwise, who gets what is for nobody in particular.</summary>
    public virtual IReadOnlyList<string>? To => null;

    /// <summary>Null for all.</summary>
    public virtual IReadOnlyList<string>? DefaultEvents => [Channels.Events.PosturePublished];

    protected FileFields Fields => fields;

    public bool Carries(string type) => (Events ?? DefaultEvents)?.Contains(type) ?? true;

    /// <summary>Throws only when it is cancelled. No error that it gives holds a secret.</summary>
    public async Task<Outcome> Send(Envelope envelope, CancellationToken cancellation)
    {
        if (Problem is not null)
            return new(Problem);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Patience);
        try
        {
            var outcome = await Deliver(envelope, limit.Token);
            return outcome.Error is null
                ? outcome
                : outcome with
                {
                    Error = Prose.Cut(Words.OneLine(fields.Redact(outcome.Error)), 300),
                };
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            // An exception's own words may hold the address.
            return new(
                limit.IsCancellationRequested
                    ? $"No answer came within {Patience.TotalSeconds} seconds."
                    : NetworkFault.InWords(e)
            );
        }
    }

    protected abstract Task<Outcome> Deliver(Envelope envelope, CancellationToken cancellation);
}

internal static class ChannelKinds
{
    private static readonly Lazy<DocumentSchema> Schema = new(() => new("channel"));

    public static (Channel? Channel, FileFields Fields) Read(
        Node document,
        FileFindings findings,
        Func<string, string?> variable
    )
    {
        var fields = new FileFields(Schema.Value.Check(document, findings), findings, variable);
        fields.ExpectSecret("secret");
        Channel? channel = fields["type"] switch
        {
            "webhook" => new WebhookChannel(fields),
            "slack" => new SlackChannel(fields),
            "teams" => new TeamsChannel(fields),
            "gotify" => new GotifyChannel(fields),
            "sms" => new SmsChannel(fields),
            "email" => new EmailChannel(fields),
            _ => null,
        };

        // Normalising drops an empty list, which here means none.
        if (
            fields.Has("events")
            || document.Fields.Any(field => Words.Squash(field.Key) == "events" && field.Value.Kind == NodeKind.List)
        )
            channel?.Events = fields.List("events");
        return (channel, fields);
    }
}
