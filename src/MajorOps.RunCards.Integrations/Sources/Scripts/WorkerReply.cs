using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>A line of JSON from the worker: a question that only the host can answer, or the end of the job.</summary>
internal sealed record WorkerReply(
    JsonElement? Question = null,
    JsonElement? Result = null,
    string? Error = null,
    IReadOnlyList<string>? Log = null
);
