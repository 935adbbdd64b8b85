using System.Buffers.Text;
using System.Text;
using MajorOps.RunCards.Integrations.Sources;
using Microsoft.Extensions.Primitives;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Finds a source's credentials in a request, and keeps them out of what is stored.</summary>
internal static class SourceCredentials
{
    // A header or parameter with one of these in its name is not kept.
    private static readonly string[] CredentialWords =
    [
        "auth",
        "cookie",
        "token",
        "secret",
        "signature",
        "password",
        "jwt",
        "apikey",
        "api-key",
        "api_key",
    ];

    public static bool AreValid(Source source, HttpRequest request, byte[] body) =>
        source.Authenticate(ListTokens(request), request.Headers[source.SignatureHeader], body);

    public static StringMap RemoveFrom(IEnumerable<KeyValuePair<string, StringValues>> fields, Source source)
    {
        var kept = new StringMap();
        foreach (var (name, values) in fields)
        {
            if (!IsCredential(name, source))
                kept[source.RedactCredentials(name)] = source.RedactCredentials(values.ToString());
        }
        return kept;
    }

    private static bool IsCredential(string name, Source source) =>
        Array.Exists(CredentialWords, word => name.Contains(word, StringComparison.OrdinalIgnoreCase))
        || name.Equals(source.SignatureHeader, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string?> ListTokens(HttpRequest request)
    {
        yield return request.Query["token"];

        var authorization = request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries);
        if (authorization is not [var scheme, var value])
            yield break;

        if (scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
            yield return value;
        else if (scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Base64.IsValid(value))
            yield return ReadBasicPassword(value);
    }

    private static string? ReadBasicPassword(string encoded)
    {
        var userAndPassword = Encoding.UTF8.GetString(Convert.FromBase64String(encoded));
        return userAndPassword.Split(':', 2).ElementAtOrDefault(1);
    }
}
