namespace MajorOps.RunCards.Findings;

/// <summary>How seriously a finding is taken.</summary>
internal enum Severity
{
    Off,
    Warning,
    Error,
}
