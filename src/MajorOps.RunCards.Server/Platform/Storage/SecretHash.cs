using System.Security.Cryptography;
using System.Text;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>What is stored in place of a secret. Our secrets are long and random, so a slow hash adds nothing.</summary>
internal static class SecretHash
{
    public static string For(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
