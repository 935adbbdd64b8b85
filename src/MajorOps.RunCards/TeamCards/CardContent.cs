using System.Text.Json;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.TeamCards;

/// <summary>What a Tier 2 or Tier 3 card says. Any field may be missing from a draft.</summary>
[JsonConverter(typeof(Converter))]
internal abstract record CardContent
{
    /// <summary>Gives content that passed its schema its types.</summary>
    public static CardContent Bind(int tier, Node content) =>
        tier == 2 ? Tier2Content.Bind(content) : Tier3Content.Bind(content);

    internal sealed class Converter : JsonConverter<CardContent>
    {
        // Content is always written whole, so one key tells the tiers apart.
        public override CardContent? Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            JsonElement.ParseValue(ref reader) is var json
            && json.ValueKind == JsonValueKind.Object
            && json.TryGetProperty("systemCategory", out _)
                ? json.Deserialize<Tier2Content>(options)
                : json.Deserialize<Tier3Content>(options);

        public override void Write(Utf8JsonWriter writer, CardContent value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, value.GetType(), options);
    }
}

internal sealed record AlarmLevelDefaults(AlarmLevel? FullOutage, AlarmLevel? Degraded, AlarmLevel? DataIntegrity);

/// <summary>The Conditions, Actions, Needs report that a MIM starts from.</summary>
internal sealed record CanTemplate(string? Conditions, string? Actions, string? Needs);

internal sealed record Tier2Content(
    string? SystemCategory,
    string? TypicalBusinessImpact,
    AlarmLevelDefaults AlarmLevelDefaults,
    CanTemplate CanTemplate,
    IReadOnlyList<string> EscalationPath,
    IReadOnlyList<string> Dependencies,
    string? VendorSlaNote,
    string? Notes
) : CardContent
{
    public static Tier2Content Bind(Node content)
    {
        var (levels, can) = (content["alarmLevelDefaults"], content["canTemplate"]);
        return new(
            content.TextOf("systemCategory"),
            content.TextOf("typicalBusinessImpact"),
            new(
                AlarmLevels.Parse(levels?.TextOf("fullOutage")),
                AlarmLevels.Parse(levels?.TextOf("degraded")),
                AlarmLevels.Parse(levels?.TextOf("dataIntegrity"))
            ),
            new(can?.TextOf("conditions"), can?.TextOf("actions"), can?.TextOf("needs")),
            content.TextsOf("escalationPath"),
            content.TextsOf("dependencies"),
            content.TextOf("vendorSlaNote"),
            content.TextOf("notes")
        );
    }
}

internal sealed record VendorContact(
    string? Vendor,
    string? Name,
    string? Phone,
    string? Email,
    string? PortalUrl,
    IReadOnlyDictionary<string, string> Priorities
);

internal sealed record FailureMode(
    string? Name,
    IReadOnlyList<string> Fingerprints,
    IReadOnlyList<string> FirstResponse
);

internal sealed record Tier3Content(
    string? ApplicationName,
    string? OnCallRotation,
    IReadOnlyList<string> HealthCheckUrls,
    IReadOnlyList<string> DashboardUrls,
    string? RunbookUrl,
    IReadOnlyList<VendorContact> VendorEscalationContacts,
    IReadOnlyList<FailureMode> KnownFailureModes,
    string? Rto,
    string? Rpo,
    IReadOnlyList<string> ReleaseCriteria,
    string? Notes
) : CardContent
{
    public static Tier3Content Bind(Node content) =>
        new(
            content.TextOf("applicationName"),
            content.TextOf("onCallRotation"),
            content.TextsOf("healthCheckUrls"),
            content.TextsOf("dashboardUrls"),
            content.TextOf("runbookUrl"),
            [.. content.ItemsOf("vendorEscalationContacts").Select(BindVendor)],
            [
                .. content
                    .ItemsOf("knownFailureModes")
                    .Select(mode => new FailureMode(
                        mode.TextOf("name"),
                        mode.TextsOf("fingerprints"),
                        mode.TextsOf("firstResponse")
                    )),
            ],
            content.TextOf("rto"),
            content.TextOf("rpo"),
            content.TextsOf("releaseCriteria"),
            content.TextOf("notes")
        );

    private static VendorContact BindVendor(Node vendor) =>
        new(
            vendor.TextOf("vendor"),
            vendor.TextOf("name"),
            vendor.TextOf("phone"),
            vendor.TextOf("email"),
            vendor.TextOf("portalUrl"),
            (vendor["priorities"]?.Fields ?? [])
                .OrderByDescending(level => level.Key, StringComparer.Ordinal)
                .ToDictionary(level => level.Key, level => level.Value.Text)
        );
}
