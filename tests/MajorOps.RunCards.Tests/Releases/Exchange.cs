using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases;

/// <summary>A request and its answer. Text is kept as a list of lines; a refusal or a picture has no answer.</summary>
internal sealed record Exchange(
    string Caller,
    string Method,
    string Path,
    Dictionary<string, string> Headers,
    string? Body,
    int Status,
    string? ContentType,
    JsonNode? Answer
);
