using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Somewhere that messages go. Each type's constructor reports what is wrong with its fields.</summary>
internal abstract class Channel(FileFields fields) : Integration
{
    private const int MaxErrorLength = 300;

    /// <summary>The time-out of one attempt to send.</summary>
    public static readonly TimeSpan SendTimeout = TimeSpan.FromSeconds(20);

    public string Type { get; } = fields["type"]!;

    /// <summary>The events that the file lists; null for the type's default.</summary>
    public IReadOnlyList<string>? Events { get; set; }

    /// <summary>The least time between two messages.</summary>
    public virtual TimeSpan MinInterval => TimeSpan.Zero;

    /// <summary>Who gets a message that names no recipient. Null for a channel that is one place.</summary>
    public virtual IReadOnlyList<string>? To => null;

    /// <summary>Null for all events.</summary>
    public virtual IReadOnlyList<string>? DefaultEvents => [Channels.EventTypes.PosturePublished];

    protected FileFields Fields => fields;

    public bool Carries(string type)
    {
        var carried = Events ?? DefaultEvents;
        return carried is null || carried.Contains(type);
    }

    /// <summary>Throws only when it is cancelled. No error that it gives holds a secret.</summary>
    public async Task<SendOutcome> Send(Envelope envelope, CancellationToken cancellation)
    {
        if (Problem is not null)
            return new SendOutcome(Problem);

        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(SendTimeout);
        try
        {
            var outcome = await Deliver(envelope, timeout.Token);
            if (outcome.Error is null)
                return outcome;
            return outcome with { Error = Sanitize(outcome.Error) };
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            if (timeout.IsCancellationRequested)
                return new SendOutcome($"No answer came within {SendTimeout.TotalSeconds} seconds.");

            // An exception's own message may hold the address.
            return new SendOutcome(NetworkFault.Describe(e));
        }
    }

    protected abstract Task<SendOutcome> Deliver(Envelope envelope, CancellationToken cancellation);

    private string Sanitize(string error)
    {
        var redacted = fields.Redact(error);
        return Prose.Truncate(TextNormaliser.OneLine(redacted), MaxErrorLength);
    }
}
