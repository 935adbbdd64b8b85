using System.Text.Json;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.TeamCards;

/// <summary>What a Tier 2 or Tier 3 card says. Any field may be missing from a draft.</summary>
[JsonConverter(typeof(Converter))]
internal abstract record CardContent
{
    /// <summary>Turns content that passed its schema into the record for its tier.</summary>
    public static CardContent Bind(int tier, DocumentNode content) =>
        tier == 2 ? Tier2Content.Bind(content) : Tier3Content.Bind(content);

    /// <summary>Reads and writes either tier's content, with no field that names the tier.</summary>
    internal sealed class Converter : JsonConverter<CardContent>
    {
        public override CardContent? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var json = JsonElement.ParseValue(ref reader);

            // Content is always written whole, so one key tells the tiers apart.
            var isTier2 = json.ValueKind == JsonValueKind.Object && json.TryGetProperty("systemCategory", out _);
            if (isTier2)
                return json.Deserialize<Tier2Content>(options);

            return json.Deserialize<Tier3Content>(options);
        }

        public override void Write(Utf8JsonWriter writer, CardContent value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, value.GetType(), options);
    }
}
