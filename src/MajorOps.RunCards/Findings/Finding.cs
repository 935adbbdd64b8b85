namespace MajorOps.RunCards.Findings;

internal enum Severity
{
    Off,
    Warning,
    Error,
}

/// <summary>A place in a file, counted from 1.</summary>
internal readonly record struct Position(int Line, int Column)
{
    public static Position Start => new(1, 1);
}

/// <summary>One mistake, where it is, and what to do about it.</summary>
internal sealed record Finding(string File, Position Position, Rule Rule, string Message)
{
    public Severity Severity { get; init; } = Rule.Severity;

    /// <summary>The JSON pointer of the field at fault, for input that has no useful lines.</summary>
    public string Pointer { get; init; } = "";

    public override string ToString() =>
        $"{File}:{Position.Line}:{Position.Column}: {(Severity == Severity.Error ? "error" : "warning")} {Rule.Code}: {Message}";
}
