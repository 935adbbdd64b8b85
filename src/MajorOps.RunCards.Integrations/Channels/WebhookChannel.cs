using System.Globalization;
using System.Net.Http.Headers;
using System.Text.Json;
using HandlebarsDotNet;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>A POST of the event as JSON, or of what a template makes of it. With a secret, it is signed.</summary>
internal sealed class WebhookChannel : HttpChannel
{
    private const string IdHeader = "webhook-id";
    private const string TimestampHeader = "webhook-timestamp";
    private const string StandardSignatureHeader = "webhook-signature";
    private const string DefaultHexSignatureHeader = "fh-signature";
    private const string DefaultBase64SignatureHeader = "X-SFX-Signature";
    private const string StandardStyle = "standard";

    private static readonly string[] ReservedHeaders =
    [
        "host",
        "content-length",
        "transfer-encoding",
        "connection",
        IdHeader,
        TimestampHeader,
        StandardSignatureHeader,
    ];

    private readonly BodyTemplate? _template;
    private readonly string? _contentType;

    public WebhookChannel(FileFields fields)
        : base(fields)
    {
        _contentType = fields["contentType"] ?? FindContentTypeHeader();
        _template = BodyTemplate.Read(fields, _contentType);
        CheckContentType();
        CheckHeaders();
        CheckSignatureHeader();
        CheckSecret();
    }

    public override IReadOnlyList<string>? DefaultEvents => null;

    protected override bool ExplainsRefusals => false;

    private string SignatureStyle => Fields["signature"] ?? StandardStyle;

    protected override async Task<SendOutcome> Deliver(Envelope envelope, CancellationToken cancellation)
    {
        try
        {
            return await base.Deliver(envelope, cancellation);
        }
        catch (HandlebarsException e)
        {
            return new SendOutcome($"The template failed: {e.Message}", IsFinal: true);
        }
    }

    protected override HttpRequestMessage CreateRequest(Envelope envelope)
    {
        var id = $"msg_{envelope.Id}";
        var timestamp = envelope.Now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var body = _template?.Render(envelope.Message) ?? Serialize(envelope.Message);
        var contentType = MediaTypeHeaderValue.Parse(_contentType ?? _template?.ContentType ?? "application/json");

        var request = CreatePost(Url!, new StringContent(body, contentType));
        foreach (var header in Fields.GetMap("headers"))
            AddHeader(request, header.Name, header.Value);
        AddHeader(request, IdHeader, id);
        AddHeader(request, TimestampHeader, timestamp);
        AddSignature(request, id, timestamp, body);
        return request;
    }

    private static string Serialize(Message message)
    {
        var payload = new
        {
            message.Type,
            message.Timestamp,
            message.Data,
        };
        return JsonSerializer.Serialize(payload, JsonFormat.Compact);
    }

    private static void AddHeader(HttpRequestMessage request, string name, string? value)
    {
        // The content has its type already.
        if (IsContentType(name))
            return;

        var isRequestHeader = request.Headers.TryAddWithoutValidation(name, value);
        if (!isRequestHeader)
            request.Content!.Headers.TryAddWithoutValidation(name, value);
    }

    private static bool IsContentType(string headerName) =>
        headerName.Equals("Content-Type", StringComparison.OrdinalIgnoreCase);

    private static bool IsAllowedHeaderName(string name)
    {
        var isWellFormed = name.Length > 0 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');
        return isWellFormed && !ReservedHeaders.Contains(name, StringComparer.OrdinalIgnoreCase);
    }

    private static bool IsAllowedHeaderValue(string? value) => value is null || !value.Any(char.IsControl);

    private void AddSignature(HttpRequestMessage request, string id, string timestamp, string body)
    {
        if (Fields["secret"] is not { } secret)
            return;

        var customHeader = Fields["signatureHeader"];
        switch (SignatureStyle)
        {
            case "hex":
                var hex = WebhookSignature.SignAsHex(secret, body);
                AddHeader(request, customHeader ?? DefaultHexSignatureHeader, hex);
                break;
            case "base64":
                var base64 = WebhookSignature.SignAsBase64(secret, body);
                AddHeader(request, customHeader ?? DefaultBase64SignatureHeader, base64);
                break;
            default:
                var standard = WebhookSignature.SignAsStandard(secret, id, timestamp, body);
                AddHeader(request, StandardSignatureHeader, standard);
                break;
        }
    }

    private string? FindContentTypeHeader()
    {
        foreach (var header in Fields.GetMap("headers"))
        {
            if (IsContentType(header.Name))
                return header.Value;
        }
        return null;
    }

    private void CheckContentType()
    {
        if (_contentType is not null && !MediaTypeHeaderValue.TryParse(_contentType, out _))
            Fields.Report("contentType", "The content type must be one such as application/json.");
    }

    private void CheckHeaders()
    {
        var headers = Fields.GetMap("headers");
        if (headers.All(header => IsAllowedHeaderName(header.Name) && IsAllowedHeaderValue(header.Value)))
            return;

        Fields.Report(
            "headers",
            "A header's name takes letters, digits and '-', and its value one line. "
                + $"These are set for you: {string.Join(", ", ReservedHeaders)}."
        );
    }

    private void CheckSignatureHeader()
    {
        if (Fields["signatureHeader"] is not { } name)
            return;
        if (IsAllowedHeaderName(name) && SignatureStyle != StandardStyle)
            return;

        Fields.Report(
            "signatureHeader",
            "'signatureHeader' is a header's name, and goes with 'signature: hex' or 'signature: base64'."
        );
    }

    private void CheckSecret()
    {
        if (Fields.Has("signature") && !Fields.Has("secret"))
            Fields.Report("signature", "A signature needs a 'secret'.");

        if (SignatureStyle != StandardStyle || Fields["secret"] is not { } secret)
            return;
        if (WebhookSignature.IsMalformedKey(secret))
            Fields.Report("secret", $"What follows {WebhookSignature.KeyPrefix} in 'secret' must be base64.");
    }
}
