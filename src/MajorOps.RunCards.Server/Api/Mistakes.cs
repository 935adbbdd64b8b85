namespace MajorOps.RunCards.Server.Api;

/// <summary>Gathers what is wrong with a well-formed body, so that one answer lists it all.</summary>
internal sealed class Mistakes(DateTimeOffset now)
{
    /// <summary>How far ahead a client's clock may run.</summary>
    public static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    private readonly List<FieldError> _errors = [];

    public void Add(string field, string message) => _errors.Add(new("/" + field, message));

    /// <summary>Checks the time of something that has happened, and that it came after an earlier one.</summary>
    public Mistakes Happened(
        string field,
        DateTimeOffset? when,
        string? earlierField = null,
        DateTimeOffset? earlier = null
    )
    {
        if (when > now + ClockSkew)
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
