using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Cards;

/// <summary>How hard to respond. In doubt the higher one applies, so the order matters.</summary>
[JsonConverter(typeof(NamedEnum<AlarmLevel>))]
internal enum AlarmLevel
{
    Box0,
    Box1,
    Box2,
    Box3,
}

internal static class AlarmLevels
{
    extension(AlarmLevel level)
    {
        public string Label =>
            level switch
            {
                AlarmLevel.Box0 => "Box 0",
                AlarmLevel.Box1 => "Box 1",
                AlarmLevel.Box2 => "Box 2",
                _ => "Box 3",
            };

        public string SeverityName =>
            level switch
            {
                AlarmLevel.Box0 => "Low",
                AlarmLevel.Box1 => "Medium",
                AlarmLevel.Box2 => "High",
                _ => "Critical",
            };

        public string Response =>
            level switch
            {
                AlarmLevel.Box0 => "Triage only",
                AlarmLevel.Box1 => "One responder",
                AlarmLevel.Box2 => "Active MIM",
                _ => "Full command",
            };

        public AlarmLevel AtLeast(AlarmLevel? floor) => floor > level ? floor.Value : level;
    }

    /// <summary>Reads a normalised level.</summary>
    public static AlarmLevel? Parse(string? text) =>
        text is ['B', 'o', 'x', >= '0' and <= '3' and var digit] ? (AlarmLevel)(digit - '0') : null;
}
