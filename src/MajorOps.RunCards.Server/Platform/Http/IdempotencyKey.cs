using System.Security.Cryptography;
using System.Text;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>A POST's <c>Idempotency-Key</c>, which holds for one caller and one address, and its body.</summary>
internal sealed record IdempotencyKey(string KeyHash, string BodyHash)
{
    public const string Header = "Idempotency-Key";

    // The fireground's script sends a form again when the network fails.
    private static readonly string[] Paths = ["/api", "/console/incidents"];

    /// <summary>Null for a request that has none, or where it does not count.</summary>
    public static IdempotencyKey? From(HttpContext http, byte[] body)
    {
        var request = http.Request;
        var key = request.Headers[Header].ToString();
        if (key.Length == 0 || !HttpMethods.IsPost(request.Method))
            return null;
        if (!Paths.Any(path => request.Path.StartsWithSegments(path)))
            return null;

        var scopedKey = $"{http.FindCaller()?.Email}\n{request.Path.Value!.TrimEnd('/')}\n{key}";
        return new IdempotencyKey(Hash(Encoding.UTF8.GetBytes(scopedKey)), Hash(body));
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
