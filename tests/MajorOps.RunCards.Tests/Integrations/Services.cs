using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Tests.Integrations;

/// <summary>The rules that each service documents, as the status that it would answer. The first part of the path picks the service.</summary>
internal static class Services
{
    public const string Secret = "s3cret-Value-42";
    public const string Account = "AC00000000000000000000000000000001";

    public static string StandardSecret { get; } = "whsec_" + Convert.ToBase64String(Encoding.UTF8.GetBytes(Secret));

    public static int Judge(Received request) =>
        request.Path.Split('/', '?')[1] switch
        {
            "standard" => Header(request, "webhook-signature")
                == "v1,"
                    + Convert.ToBase64String(
                        Mac($"{Header(request, "webhook-id")}.{Header(request, "webhook-timestamp")}.{request.Body}")
                    )
            && Regex.IsMatch(
                $"{Header(request, "webhook-id")} {Header(request, "webhook-timestamp")}",
                @"^[^.]+ \d{10}$"
            )
                ? 204
                : 401,
            "hex" => Header(request, "fh-signature") == Convert.ToHexStringLower(Mac(request.Body)) ? 200 : 401,
            "base64" => Header(request, "X-Signed") == Convert.ToBase64String(Mac(request.Body)) ? 200 : 401,
            "slack" => IsJson(request)
            && request.Json.At("text") is { Length: > 0 and <= 40_000 } text
            && !Regex.IsMatch(text, "[<>]|&(?!amp;|lt;|gt;)")
                ? 200
                : 400,
            "teams" => Encoding.UTF8.GetByteCount(request.Body) >= 20_000 ? 413
            : IsJson(request)
            && (
                request.Json.At("type"),
                request.Json.At("attachments.0.contentType"),
                request.Json.At("attachments.0.content.type")
            ) == ("message", "application/vnd.microsoft.card.adaptive", "AdaptiveCard")
                ? 202
            : 400,
            "gotify" => request.Path != "/gotify/message" ? 404
            : Header(request, "X-Gotify-Key") != Secret ? 401
            : IsJson(request)
            && request.Json.At("message") is { Length: > 0 }
            && (int?)request.Json["priority"] is >= 0 and <= 10
                ? 200
            : 400,
            "twilio" => request.Path != $"/twilio/2010-04-01/Accounts/{Account}/Messages.json" ? 404
            : Header(request, "Authorization")
            != "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"{Account}:{Secret}"))
                ? 401
            : Header(request, "Content-Type") == "application/x-www-form-urlencoded"
            && new[] { "To", "From" }.All(name => Regex.IsMatch(request.Form(name) ?? "", @"^\+[1-9]\d{7,14}$"))
            && request.Form("Body") is { Length: > 0 and <= 1600 }
                ? 201
            : 400,
            _ => 200,
        };

    public static string Sms(Receiver receiver) =>
        $"type: sms\nurl: {receiver.Url}/twilio\naccountSid: {Account}\nsecret: {Secret}\nfrom: +1 312 555 0190\n";

    private static string? Header(Received request, string name) => request.Headers.GetValueOrDefault(name);

    private static bool IsJson(Received request) =>
        Header(request, "Content-Type")?.StartsWith("application/json", StringComparison.Ordinal) ?? false;

    private static byte[] Mac(string text) =>
        HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), Encoding.UTF8.GetBytes(text));
}
