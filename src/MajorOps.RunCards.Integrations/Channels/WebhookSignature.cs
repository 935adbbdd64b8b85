using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>HMAC-SHA256 signatures, in each style that a webhook can have.</summary>
internal static class WebhookSignature
{
    public const string KeyPrefix = "whsec_";

    public static string SignAsHex(string secret, string body) =>
        Convert.ToHexStringLower(Hash(Encoding.UTF8.GetBytes(secret), body));

    public static string SignAsBase64(string secret, string body) =>
        Convert.ToBase64String(Hash(Encoding.UTF8.GetBytes(secret), body));

    /// <summary>The Standard Webhooks signature, which also covers the message's id and time.</summary>
    public static string SignAsStandard(string secret, string id, string timestamp, string body)
    {
        var hash = Hash(DecodeStandardKey(secret), $"{id}.{timestamp}.{body}");
        return $"v1,{Convert.ToBase64String(hash)}";
    }

    /// <summary>Whether the secret has <see cref="KeyPrefix"/>, but no base64 after it.</summary>
    public static bool IsMalformedKey(string secret) => HasKeyPrefix(secret) && !Base64.IsValid(ExtractKey(secret));

    // The prefix is optional, as it is for receivers' libraries. A secret that is not base64 is its own key.
    private static byte[] DecodeStandardKey(string secret)
    {
        var key = HasKeyPrefix(secret) ? ExtractKey(secret) : secret;
        return Base64.IsValid(key) ? Convert.FromBase64String(key) : Encoding.UTF8.GetBytes(secret);
    }

    private static bool HasKeyPrefix(string secret) => secret.StartsWith(KeyPrefix, StringComparison.Ordinal);

    private static string ExtractKey(string prefixedSecret)
    {
        var base64 = prefixedSecret[KeyPrefix.Length..];
        var paddedLength = (base64.Length + 3) / 4 * 4;
        return base64.PadRight(paddedLength, '=');
    }

    private static byte[] Hash(byte[] key, string text) => HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(text));
}
