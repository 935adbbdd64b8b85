namespace MajorOps.RunCards.Cli;

/// <summary>What the process returns to its caller.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Refused = 1;
    public const int Usage = 2;
}
