using System.Text.Json;

namespace MajorOps.RunCards.Tests.Releases;

/// <summary>A release's answers, all given at one instant. The tokens are by role.</summary>
internal sealed record Recording(DateTimeOffset Instant, Dictionary<string, string> Tokens, List<Exchange> Exchanges)
{
    public static Recording Parse(byte[] json) =>
        JsonSerializer.Deserialize<Recording>(json, JsonSerializerOptions.Web)!;
}
