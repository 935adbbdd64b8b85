using System.Security.Cryptography;
using System.Text;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>A page's "I'm here" link. It needs no account, so its token is the page's id with a signature.</summary>
internal sealed class ArrivalLinks(ArrivalKeyStore keys)
{
    public const string Route = "/api/v1/arrivals";

    private const int KeyLength = 64;
    private const int SignatureBytes = 16;
    private const int SignatureLength = 2 * SignatureBytes;

    public async Task<string> CreateToken(TeamPage page)
    {
        await keys.AddUnlessPresent(RandomNumberGenerator.GetHexString(KeyLength));
        var key = await keys.Find();
        return Sign(page.Id, key!);
    }

    /// <summary>Null for a token that no page gave out.</summary>
    public async Task<string?> FindPageId(string token)
    {
        var key = await keys.Find();
        if (key is null)
            return null;

        var pageId = token[..Math.Max(0, token.Length - SignatureLength)];
        var expected = Encoding.UTF8.GetBytes(Sign(pageId, key));
        var isGenuine = CryptographicOperations.FixedTimeEquals(expected, Encoding.UTF8.GetBytes(token));
        return isGenuine ? pageId : null;
    }

    private static string Sign(string pageId, string key)
    {
        var hash = HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), Encoding.UTF8.GetBytes(pageId));
        return pageId + Convert.ToHexStringLower(hash.AsSpan(0, SignatureBytes));
    }
}
