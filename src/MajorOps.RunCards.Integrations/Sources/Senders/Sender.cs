namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>A source whose format is built in. <see cref="SourceFactory"/> gives each its <c>type</c>.</summary>
internal abstract class Sender(FileFields fields) : Source(fields)
{
    protected sealed override Task<ParsedPayload> Parse(
        Payload payload,
        SourceContext context,
        CancellationToken cancellation
    )
    {
        var body = new LenientJson(payload.ReadAsJson());
        return Task.FromResult(Parse(body));
    }

    /// <exception cref="PayloadException">The body is not what this service sends.</exception>
    protected abstract ParsedPayload Parse(LenientJson body);
}
