using System.Security.Cryptography;
using System.Text;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>The token that a sender presents, the secret that it signs bodies with, or both.</summary>
internal sealed class SourceCredentials(string? token, string? secret)
{
    // A shorter credential cannot be told from a word.
    private const int MinRedactedLength = 8;

    private static readonly string[] SignaturePrefixes = ["v1=", "sha256="];

    /// <summary>With both a token and a secret, both must hold. With neither, nothing is accepted.</summary>
    public bool Verify(IEnumerable<string?> givenTokens, string? signatures, ReadOnlySpan<byte> body)
    {
        if (token is null && secret is null)
            return false;
        if (token is not null && !givenTokens.Any(given => FixedTimeEquals(given, token)))
            return false;

        return secret is null || HasValidSignature(signatures ?? "", secret, body);
    }

    public string Redact(string text)
    {
        var withoutToken = Redact(text, token);
        return Redact(withoutToken, secret);
    }

    private static string Redact(string text, string? credential)
    {
        if (credential is null || credential.Length < MinRedactedLength)
            return text;

        return text.Replace(credential, "[secret]", StringComparison.Ordinal);
    }

    private static bool HasValidSignature(string signatures, string key, ReadOnlySpan<byte> body)
    {
        var mac = HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), body);
        foreach (var entry in signatures.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            var signature = RemovePrefix(entry);
            var matchesHex = FixedTimeEquals(signature.ToLowerInvariant(), Convert.ToHexStringLower(mac));
            var matchesBase64 = FixedTimeEquals(signature, Convert.ToBase64String(mac));
            if (matchesHex || matchesBase64)
                return true;
        }
        return false;
    }

    private static string RemovePrefix(string signature)
    {
        foreach (var prefix in SignaturePrefixes)
        {
            if (signature.StartsWith(prefix, StringComparison.Ordinal))
                return signature[prefix.Length..];
        }
        return signature;
    }

    // Hashes are of one length, so the comparison does not give away the length of the credential.
    private static bool FixedTimeEquals(string? given, string expected)
    {
        var givenHash = SHA256.HashData(Encoding.UTF8.GetBytes(given ?? ""));
        var expectedHash = SHA256.HashData(Encoding.UTF8.GetBytes(expected));
        return CryptographicOperations.FixedTimeEquals(givenHash, expectedHash);
    }
}
