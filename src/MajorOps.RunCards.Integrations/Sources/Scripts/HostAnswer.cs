using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>A line of JSON from the host, in answer to <see cref="WorkerReply.Question"/>.</summary>
internal sealed record HostAnswer(JsonElement? Value = null, string? Error = null);
