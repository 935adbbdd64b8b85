using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>How one step of a transaction went.</summary>
internal sealed record StepResult(
    int StepOrder,
    StepAction ActionType,
    StepStatus Status,
    int DurationMs,
    string? ErrorMessage
)
{
    /// <summary>A JPEG in base64.</summary>
    [JsonIgnore]
    public string? Screenshot { get; init; }
}

[JsonConverter(typeof(CamelCaseEnum<StepStatus>))]
internal enum StepStatus
{
    Passed,
    Failed,
    Skipped,
}
