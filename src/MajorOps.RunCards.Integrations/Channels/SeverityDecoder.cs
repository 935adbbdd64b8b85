namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Splunk's <c>severityDecoder</c>: a severity's code, or the text that the template gives for it.</summary>
internal static class SeverityDecoder
{
    private static readonly Level Ok = new("ok", "ok", "2");
    private static readonly Level Unknown = new("default", "default", "");
    private static readonly Level[] Severities =
    [
        new("Low", "Warning", "3"),
        new("Medium", "Minor", "4"),
        new("High", "Major", "5"),
        new("Critical", "Critical", "6"),
    ];

    public static string Decode(BodyTemplate.Map? message, IReadOnlyDictionary<string, object?> overrides)
    {
        var level = FindLevel(message);
        foreach (var (name, value) in overrides)
        {
            if (level.IsNamed(name))
                return TemplateValues.ToText(value);
        }
        return level.Code;
    }

    private static Level FindLevel(BodyTemplate.Map? message)
    {
        var isOver = ReadField(message, "status") == "Resolved" || ReadField(message, "type") == EventTypes.MonitorUp;
        if (isOver)
            return Ok;

        var severity = ReadField(message, "severity");
        return Array.Find(Severities, level => level.Name == severity) ?? Unknown;
    }

    private static string ReadField(BodyTemplate.Map? message, string name) =>
        TemplateValues.ToText(message?.GetValueOrDefault(name));

    private sealed record Level(string Name, string SplunkName, string Code)
    {
        public bool IsNamed(string name) =>
            name.Equals(Name, StringComparison.OrdinalIgnoreCase)
            || name.Equals(SplunkName, StringComparison.OrdinalIgnoreCase);
    }
}
