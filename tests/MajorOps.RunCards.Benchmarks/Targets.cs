namespace MajorOps.RunCards.Benchmarks;

/// <summary>Prints each figure beside its target, and remembers a miss.</summary>
internal sealed class Targets
{
    public bool AllMet { get; private set; } = true;

    public void AtLeast(string label, double measured, double target, string unit = "") =>
        Report(label, measured, unit, $"at least {target}", isMet: measured >= target);

    public void AtMost(string label, double measured, double target, string unit = "") =>
        Report(label, measured, unit, $"at most {target}", isMet: measured <= target);

    public void Under(string label, double measured, double target, string unit = "") =>
        Report(label, measured, unit, $"under {target}", isMet: measured < target);

    private void Report(string label, double measured, string unit, string target, bool isMet)
    {
        if (!isMet)
            AllMet = false;

        var verdict = isMet ? "met   " : "MISSED";
        Console.WriteLine($"  {verdict} {label}: {measured:0.##} {unit} (target: {target})");
    }
}
