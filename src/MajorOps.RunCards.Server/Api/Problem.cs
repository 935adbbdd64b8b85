using System.Text.Json.Serialization;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.WebUtilities;

namespace MajorOps.RunCards.Server.Api;

internal sealed record FieldError(string Pointer, string Message);

/// <summary>An error answer, as RFC 9457 describes.</summary>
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

/// <summary>Ends a request with an error answer, and undoes its transaction.</summary>
internal sealed class ProblemException(Problem problem) : RefusalException(problem.Detail)
{
    private const int MostErrors = 200;

    public Problem Problem => problem;

    public static ProblemException Malformed(string detail) => new(new(StatusCodes.Status400BadRequest, detail));

    public static ProblemException Forbidden(string detail) => new(new(StatusCodes.Status403Forbidden, detail));

    public static ProblemException NotFound(string what, string name) =>
        new(new(StatusCodes.Status404NotFound, $"There is no {what} {Prose.Quote(name)}."));

    public static ProblemException Conflict(string detail) => new(new(StatusCodes.Status409Conflict, detail));

    public static ProblemException Invalid(string pointer, string message) => Invalid([new(pointer, message)]);

    public static ProblemException Invalid(IReadOnlyList<FieldError> errors) =>
        new(
            new(
                StatusCodes.Status422UnprocessableEntity,
                errors is [var only]
                    ? only.Message
                    : $"The request has {Prose.Count(errors.Count, "mistake")}. The first: {errors[0].Message}"
            )
            {
                Errors = [.. errors.Take(MostErrors)],
            }
        );

    public static void ThrowIfAny(FileFindings findings)
    {
        if (findings.HasErrors)
            throw Invalid([
                .. findings.All.Select(finding => new FieldError(finding.Pointer, finding.Message)).Distinct(),
            ]);
    }
}
