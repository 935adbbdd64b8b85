namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>One payload and the rule to run on it. It goes to the worker process as a line of JSON.</summary>
internal sealed record RuleJob(
    RuleKind Kind,
    string Rule,
    Payload Payload,
    IReadOnlyDictionary<string, string>? Libraries = null,
    IReadOnlyDictionary<string, string>? Constants = null
);

internal enum RuleKind
{
    Mapping,
    Transposer,
    Script,
}
