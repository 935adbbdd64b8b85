namespace MajorOps.RunCards.Findings;

/// <summary>One mistake, where it is, and what to do about it.</summary>
internal sealed record Finding(string File, Position Position, Rule Rule, string Message)
{
    public Severity Severity { get; init; } = Rule.Severity;

    /// <summary>The JSON pointer of the field at fault, for input that has no useful lines.</summary>
    public string Pointer { get; init; } = "";

    public override string ToString()
    {
        var level = Severity == Severity.Error ? "error" : "warning";
        return $"{File}:{Position.Line}:{Position.Column}: {level} {Rule.Code}: {Message}";
    }
}
