namespace MajorOps.RunCards.Server.Platform.Http;

internal static class ClockSkew
{
    /// <summary>How far ahead another machine's clock may run.</summary>
    public static readonly TimeSpan Allowed = TimeSpan.FromMinutes(1);
}

/// <summary>Gathers what is wrong with a well-formed body, so that one answer lists it all.</summary>
internal sealed class ValidationErrors(DateTimeOffset now)
{
    private readonly List<FieldError> _errors = [];

    public void Add(string field, string message) => _errors.Add(new FieldError("/" + field, message));

    /// <summary>Checks the time of something that has happened, and that it came after an earlier one.</summary>
    public ValidationErrors CheckPast(
        string field,
        DateTimeOffset? when,
        string? earlierField = null,
        DateTimeOffset? earlier = null
    )
    {
        if (when > now + ClockSkew.Allowed)
            Add(field, $"'{field}' is in the future.");
        else if (when < earlier)
            Add(field, $"'{field}' is before '{earlierField}'.");
        return this;
    }

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
            throw ProblemException.Invalid(_errors);
    }
}
