using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

[JsonConverter(typeof(CamelCaseEnum<SourceMode>))]
internal enum SourceMode
{
    Live,
    Muted,
    Maintenance,
}

/// <summary>What a source may call on while it reads.</summary>
/// <param name="Hosts">Where scripts and mappings run.</param>
/// <param name="Previous">The alert with a key, as it stood before this payload.</param>
/// <param name="Rule">A mapping or script to try in place of the file's. It gets no secret and no endpoint.</param>
internal sealed record Surroundings(
    Scripts.ScriptHosts Hosts,
    Func<string, Task<Alert?>>? Previous = null,
    string? Rule = null
);

/// <summary>Something that sends payloads: how it proves itself, and how they are read.</summary>
internal abstract class Source(FileFields fields) : Integration
{
    private const int MostAlerts = 5000;

    private readonly string? _token = fields["token"];
    private readonly string? _secret = fields["secret"];
    private readonly IReadOnlyList<string> _groupBy = fields.List("groupBy");

    public string Type { get; } = fields["type"]!;

    public SourceMode Mode { get; } =
        Enum.TryParse<SourceMode>(fields["mode"], ignoreCase: true, out var mode) ? mode : SourceMode.Live;

    public bool AutoResolves { get; } = fields["autoResolve"] == "true";

    /// <summary>Null unless the file says.</summary>
    public AlertSeverity? OpensIncidentAt { get; } =
        Enum.TryParse<AlertSeverity>(fields["opensIncidentAt"], out var least) ? least : null;

    /// <summary>The text of its mapping or script, if it has one.</summary>
    public virtual string? Rule => null;

    public string SignatureHeader => fields["signatureHeader"] ?? OwnSignatureHeader;

    protected virtual string OwnSignatureHeader => "X-Signature";

    protected FileFields Fields => fields;

    /// <summary>With both a token and a secret, both must hold.</summary>
    public bool Admits(IEnumerable<string?> tokens, string? signatures, ReadOnlySpan<byte> body)
    {
        if (Problem is not null || (_token is not null && !tokens.Any(given => Same(given, _token))))
            return false;
        if (_secret is null)
            return _token is not null;
        var mac = HMACSHA256.HashData(Encoding.UTF8.GetBytes(_secret), body);
        return (signatures ?? "")
            .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(given =>
                given.StartsWith("v1=", StringComparison.Ordinal)
                || given.StartsWith("sha256=", StringComparison.Ordinal)
                    ? given[(given.IndexOf('=') + 1)..]
                    : given
            )
            .Any(given =>
                Same(given.ToLowerInvariant(), Convert.ToHexStringLower(mac)) | Same(given, Convert.ToBase64String(mac))
            );
    }

    /// <summary>A sender may repeat its credentials anywhere. One too short to be told from a word is left.</summary>
    public string WithoutCredentials(string text) =>
        new[] { _token, _secret }
            .Where(secret => secret is { Length: >= 8 })
            .Aggregate(text, (clean, secret) => clean.Replace(secret!, "[secret]", StringComparison.Ordinal));

    /// <summary>What the payload says, or the reason why it cannot be read.</summary>
    public async Task<News> Read(Payload payload, Surroundings around, CancellationToken cancellation)
    {
        try
        {
            var news = await Interpret(payload, around, cancellation);
            return news.Alerts.Count > MostAlerts
                ? throw new PayloadException(
                    $"It holds {Prose.Count(news.Alerts.Count, "alert")}, and the limit is {MostAlerts}."
                )
                : news with
                {
                    Alerts =
                    [
                        .. news.Alerts.Select(alert =>
                            (
                                !_groupBy.Any(alert.Labels.ContainsKey)
                                    ? alert
                                    : alert with
                                    {
                                        Group = string.Join(
                                            ',',
                                            _groupBy.Select(label => $"{label}={alert.Labels.GetValueOrDefault(label)}")
                                        ),
                                    }
                            ).Tidy()
                        ),
                    ],
                };
        }
        catch (Exception e) when (e is PayloadException or InvalidOperationException)
        {
            // JSON with half a surrogate pair parses, and fails only when its text is asked for.
            return new()
            {
                Error =
                    e is PayloadException
                        ? Alert.Line(e.Message, 1000)
                        : "The body holds a \\u escape that is only half of a character.",
            };
        }
    }

    protected abstract Task<News> Interpret(Payload payload, Surroundings around, CancellationToken cancellation);

    protected AlertSeverity Or(AlertSeverity? given, AlertSeverity usual = AlertSeverity.Medium) =>
        given ?? (Enum.TryParse<AlertSeverity>(fields["defaultSeverity"], out var own) ? own : usual);

    private static bool Same(string? given, string expected) =>
        CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(given ?? "")),
            SHA256.HashData(Encoding.UTF8.GetBytes(expected))
        );
}

/// <summary>A source whose format is built in.</summary>
internal abstract class Sender(FileFields fields) : Source(fields)
{
    protected sealed override Task<News> Interpret(
        Payload payload,
        Surroundings around,
        CancellationToken cancellation
    ) => Task.FromResult(Interpret(new Loose(payload.Data())));

    protected abstract News Interpret(Loose body);
}
