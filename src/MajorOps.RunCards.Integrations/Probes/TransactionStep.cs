using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>One thing that a transaction monitor does in the browser.</summary>
internal sealed record TransactionStep(
    int StepOrder,
    StepAction ActionType,
    string? Selector,
    string? Value,
    string? Description
);

[JsonConverter(typeof(SnakeCaseEnum<StepAction>))]
internal enum StepAction
{
    Navigate,
    Click,
    Type,
    Wait,
    AssertText,
    AssertElement,
    Screenshot,
}

/// <summary>A type of its own, so that it can be stored in one column.</summary>
internal sealed class Steps : List<TransactionStep>;
