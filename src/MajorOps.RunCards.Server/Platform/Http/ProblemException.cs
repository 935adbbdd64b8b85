using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>Ends a request with an error answer, and undoes its transaction.</summary>
internal sealed class ProblemException(Problem problem) : UserFacingException(problem.Detail)
{
    private const int MaxErrors = 200;

    public Problem Problem => problem;

    public static ProblemException Malformed(string detail) => Create(StatusCodes.Status400BadRequest, detail);

    public static ProblemException Forbidden(string detail) => Create(StatusCodes.Status403Forbidden, detail);

    public static ProblemException NotFound(string detail) => Create(StatusCodes.Status404NotFound, detail);

    public static ProblemException NotFound(string what, string name) =>
        NotFound($"There is no {what} {Prose.Quote(name)}.");

    public static ProblemException Conflict(string detail) => Create(StatusCodes.Status409Conflict, detail);

    public static ProblemException Invalid(string pointer, string message) =>
        Invalid([new FieldError(pointer, message)]);

    public static ProblemException Invalid(IReadOnlyList<FieldError> errors)
    {
        var first = errors[0].Message;
        var detail =
            errors.Count == 1 ? first : $"The request has {Prose.Count(errors.Count, "mistake")}. The first: {first}";
        return new ProblemException(
            new Problem(StatusCodes.Status422UnprocessableEntity, detail) { Errors = [.. errors.Take(MaxErrors)] }
        );
    }

    public static void ThrowIfAny(FileFindings findings)
    {
        if (!findings.HasErrors)
            return;

        var errors = findings.All.Select(finding => new FieldError(finding.Pointer, finding.Message));
        throw Invalid([.. errors.Distinct()]);
    }

    private static ProblemException Create(int status, string detail) => new(new Problem(status, detail));
}
