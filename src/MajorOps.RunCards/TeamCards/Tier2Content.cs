using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.TeamCards;

/// <summary>What a Tier 2 card says: the play for one class of systems.</summary>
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
    public static Tier2Content Bind(DocumentNode content)
    {
        return new Tier2Content(
            content.TextOf("systemCategory"),
            content.TextOf("typicalBusinessImpact"),
            BindAlarmLevels(content["alarmLevelDefaults"]),
            BindCanTemplate(content["canTemplate"]),
            content.TextsOf("escalationPath"),
            content.TextsOf("dependencies"),
            content.TextOf("vendorSlaNote"),
            content.TextOf("notes")
        );
    }

    private static AlarmLevelDefaults BindAlarmLevels(DocumentNode? levels)
    {
        var fullOutage = AlarmLevels.Parse(levels?.TextOf("fullOutage"));
        var degraded = AlarmLevels.Parse(levels?.TextOf("degraded"));
        var dataIntegrity = AlarmLevels.Parse(levels?.TextOf("dataIntegrity"));
        return new AlarmLevelDefaults(fullOutage, degraded, dataIntegrity);
    }

    private static CanTemplate BindCanTemplate(DocumentNode? template)
    {
        var conditions = template?.TextOf("conditions");
        var actions = template?.TextOf("actions");
        var needs = template?.TextOf("needs");
        return new CanTemplate(conditions, actions, needs);
    }
}

/// <summary>The alarm level for each way in which a system can fail.</summary>
internal sealed record AlarmLevelDefaults(AlarmLevel? FullOutage, AlarmLevel? Degraded, AlarmLevel? DataIntegrity);

/// <summary>The Conditions, Actions, Needs report that a MIM starts from.</summary>
internal sealed record CanTemplate(string? Conditions, string? Actions, string? Needs);
