using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Something that sends payloads: how it proves itself, and how they are read.</summary>
internal abstract class Source(FileFields fields) : Integration
{
    private const int MaxAlerts = 5000;

    private readonly SourceCredentials _credentials = new(fields["token"], fields["secret"]);
    private readonly IReadOnlyList<string> _groupBy = fields.GetList("groupBy");

    public string Type { get; } = fields["type"]!;

    public SourceMode Mode { get; } = ParseMode(fields["mode"]);

    public bool AutoResolves { get; } = fields["autoResolve"] == "true";

    /// <summary>Null unless the file says.</summary>
    public AlertSeverity? OpensIncidentAt { get; } = ParseSeverity(fields["opensIncidentAt"]);

    /// <summary>The text of its mapping or script, if it has one.</summary>
    public virtual string? Rule => null;

    public string SignatureHeader => fields["signatureHeader"] ?? DefaultSignatureHeader;

    protected virtual string DefaultSignatureHeader => "X-Signature";

    /// <summary>For an alert that gives no severity.</summary>
    protected AlertSeverity DefaultSeverity => ParseSeverity(fields["defaultSeverity"]) ?? FallbackSeverity;

    /// <summary>The default severity where the source file sets none.</summary>
    protected virtual AlertSeverity FallbackSeverity => AlertSeverity.Medium;

    protected FileFields Fields => fields;

    /// <summary>Whether a request has this source's credentials. A source with a problem admits none.</summary>
    public bool Authenticate(IEnumerable<string?> tokens, string? signatures, ReadOnlySpan<byte> body) =>
        Problem is null && _credentials.Verify(tokens, signatures, body);

    /// <summary>A sender may repeat its credentials anywhere in a request.</summary>
    public string RedactCredentials(string text) => _credentials.Redact(text);

    /// <summary>What the payload says, or the reason why it cannot be read.</summary>
    public async Task<ParsedPayload> Read(Payload payload, SourceContext context, CancellationToken cancellation)
    {
        try
        {
            var parsed = await Parse(payload, context, cancellation);
            CheckAlertCount(parsed.Alerts.Count);
            var alerts = parsed.Alerts.Select(alert => ApplyGroupBy(alert).Sanitize());
            return parsed with { Alerts = [.. alerts] };
        }
        catch (PayloadException e)
        {
            return new ParsedPayload { Error = Alert.ToOneLine(e.Message, ParsedPayload.MaxErrorLength) };
        }
        catch (InvalidOperationException)
        {
            // JSON with half a surrogate pair parses, and fails only when its text is asked for.
            return new ParsedPayload { Error = "The body holds a \\u escape that is only half of a character." };
        }
    }

    protected abstract Task<ParsedPayload> Parse(
        Payload payload,
        SourceContext context,
        CancellationToken cancellation
    );

    private static SourceMode ParseMode(string? text) =>
        Enum.TryParse<SourceMode>(text, ignoreCase: true, out var mode) ? mode : SourceMode.Live;

    private static AlertSeverity? ParseSeverity(string? text) =>
        Enum.TryParse<AlertSeverity>(text, out var severity) ? severity : null;

    private static void CheckAlertCount(int count)
    {
        if (count > MaxAlerts)
            throw new PayloadException($"It holds {Prose.Count(count, "alert")}, and the limit is {MaxAlerts}.");
    }

    // An alert with none of the labels stays in the group that its sender gave it.
    private Alert ApplyGroupBy(Alert alert)
    {
        if (!_groupBy.Any(alert.Labels.ContainsKey))
            return alert;

        var pairs = _groupBy.Select(label => $"{label}={alert.Labels.GetValueOrDefault(label)}");
        return alert with { Group = string.Join(',', pairs) };
    }
}
