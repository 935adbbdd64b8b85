using System.Buffers.Text;
using System.Globalization;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Channels;

internal sealed class WebhookChannel : HttpChannel
{
    private const string KeyPrefix = "whsec_";

    private static readonly string[] OwnHeaders =
    [
        "host",
        "content-length",
        "transfer-encoding",
        "connection",
        "webhook-id",
        "webhook-timestamp",
        "webhook-signature",
    ];

    private readonly BodyTemplate? _template;
    private readonly string? _contentType;

    public WebhookChannel(FileFields fields)
        : base(fields)
    {
        _contentType = fields["contentType"]
            ?? fields
                .Map("headers")
                .FirstOrDefault(header => header.Name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase))
                .Value;
        _template = BodyTemplate.Read(fields, _contentType);
        if (_contentType is not null && !MediaTypeHeaderValue.TryParse(_contentType, out _))
            fields.Report("contentType", "The content type must be one such as application/json.");
        if (
            fields.Map("headers").Any(header => !IsHeaderName(header.Name) || header.Value?.Any(char.IsControl) == true)
        )
            fields.Report(
                "headers",
                $"A header's name takes letters, digits and '-', and its value one line. These are set for you: {string.Join(", ", OwnHeaders)}."
            );
        if (fields["signatureHeader"] is { } header && (!IsHeaderName(header) || Style == "standard"))
            fields.Report(
                "signatureHeader",
                "'signatureHeader' is a header's name, and goes with 'signature: hex' or 'signature: base64'."
            );
        if (fields.Has("signature") && !fields.Has("secret"))
            fields.Report("signature", "A signature needs a 'secret'.");
        if (
            Style == "standard"
            && fields["secret"] is { } secret
            && secret.StartsWith(KeyPrefix, StringComparison.Ordinal)
            && !Base64.IsValid(Padded(secret[KeyPrefix.Length..]))
        )
            fields.Report("secret", $"What follows {KeyPrefix} in 'secret' must be base64.");
    }

    public override IReadOnlyList<string>? DefaultEvents => null;

    protected override bool ExplainsRefusals => false;

    private string Style => Fields["signature"] ?? "standard";

    protected override async Task<Outcome> Deliver(Envelope envelope, CancellationToken cancellation)
    {
        try
        {
            return await base.Deliver(envelope, cancellation);
        }
        catch (HandlebarsDotNet.HandlebarsException e)
        {
            return new($"The template failed: {e.Message}", IsFinal: true);
        }
    }

    protected override HttpRequestMessage Request(Envelope envelope)
    {
        var (id, message, seconds) = (
            $"msg_{envelope.Id}",
            envelope.Message,
            envelope.Now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture)
        );
        var body = _template?.Render(message)
            ?? JsonSerializer.Serialize(
                new
                {
                    message.Type,
                    message.Timestamp,
                    message.Data,
                },
                JsonFormat.Compact
            );
        var request = Post(
            Url!,
            new StringContent(
                body,
                MediaTypeHeaderValue.Parse(_contentType ?? _template?.ContentType ?? "application/json")
            )
        );
        List<(string Name, string? Value)> headers =
        [
            .. Fields.Map("headers"),
            ("webhook-id", id),
            ("webhook-timestamp", seconds),
        ];
        if (Fields["secret"] is { } secret)
        {
            headers.Add(
                Style switch
                {
                    "hex" => (
                        Fields["signatureHeader"] ?? "fh-signature",
                        Convert.ToHexStringLower(Sign(Encoding.UTF8.GetBytes(secret), body))
                    ),
                    "base64" => (
                        Fields["signatureHeader"] ?? "X-SFX-Signature",
                        Convert.ToBase64String(Sign(Encoding.UTF8.GetBytes(secret), body))
                    ),
                    _ => (
                        "webhook-signature",
                        $"v1,{Convert.ToBase64String(Sign(StandardKey(secret), $"{id}.{seconds}.{body}"))}"
                    ),
                }
            );
        }
        foreach (
            var (name, value) in headers.Where(header =>
                !header.Name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase)
            )
        )
            _ =
                request.Headers.TryAddWithoutValidation(name, value)
                || request.Content!.Headers.TryAddWithoutValidation(name, value);
        return request;
    }

    private static bool IsHeaderName(string name) =>
        name.Length > 0
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
        && !OwnHeaders.Contains(name, StringComparer.OrdinalIgnoreCase);

    private static string Padded(string base64) => base64.PadRight((base64.Length + 3) / 4 * 4, '=');

    // The prefix is optional, as it is for receivers' libraries. A secret that is not base64 is its own key.
    private static byte[] StandardKey(string secret) =>
        (secret.StartsWith(KeyPrefix, StringComparison.Ordinal) ? Padded(secret[KeyPrefix.Length..]) : secret)
            is var key
        && Base64.IsValid(key)
            ? Convert.FromBase64String(key)
            : Encoding.UTF8.GetBytes(secret);

    private static byte[] Sign(byte[] key, string text) => HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(text));
}
