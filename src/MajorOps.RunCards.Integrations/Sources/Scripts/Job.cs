using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

internal enum JobKind
{
    Mapping,
    Transposer,
    Script,
}

/// <summary>One payload and the rule to run on it. This, and what comes back, is a line of JSON between the two processes.</summary>
internal sealed record Job(
    JobKind Kind,
    string Rule,
    Payload Payload,
    IReadOnlyDictionary<string, string>? Libraries = null,
    IReadOnlyDictionary<string, string>? Constants = null
);

/// <summary>From the child: a question that only the parent can answer, or the end of the job.</summary>
internal sealed record Reply(
    JsonElement? Question = null,
    JsonElement? Result = null,
    string? Error = null,
    IReadOnlyList<string>? Log = null
);

/// <summary>From the parent, to a question.</summary>
internal sealed record Answer(JsonElement? Value = null, string? Error = null);
