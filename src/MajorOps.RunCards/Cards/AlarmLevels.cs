namespace MajorOps.RunCards.Cards;

/// <summary>What each alarm level is called, and what it asks for.</summary>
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

        /// <summary>This level, or the floor when that is higher.</summary>
        public AlarmLevel AtLeast(AlarmLevel? floor) => floor > level ? floor.Value : level;
    }

    /// <summary>Reads a normalised level.</summary>
    public static AlarmLevel? Parse(string? text) =>
        text switch
        {
            "Box0" => AlarmLevel.Box0,
            "Box1" => AlarmLevel.Box1,
            "Box2" => AlarmLevel.Box2,
            "Box3" => AlarmLevel.Box3,
            _ => null,
        };
}
