using System.Text.Json.Serialization;
using MajorOps.RunCards.TeamCards;
using Microsoft.AspNetCore.WebUtilities;

namespace MajorOps.RunCards.Server.Platform.Http;

internal sealed record FieldError(string Pointer, string Message);

/// <summary>
/// An error answer, as RFC 9457 describes. Unlike ASP.NET's <c>ProblemDetails</c>, its extra fields are typed, so the
/// API's description and generated clients have them.
/// </summary>
internal sealed record Problem(int Status, string Detail)
{
    public const string ContentType = "application/problem+json";

    public string Type { get; init; } = "about:blank";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FieldError>? Errors { get; init; }

    /// <summary>For a save of an old version: the version now, and what has changed since.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? CurrentVersion { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FieldChange>? Changes { get; init; }
}
