namespace MajorOps.RunCards.Benchmarks;

/// <summary>Prints each figure beside its target, and remembers a miss.</summary>
internal sealed class Targets
{
    public bool AllMet { get; private set; } = true;

    public void AtLeast(string what, double measured, double target, string unit) =>
        Report(what, measured, unit, $"at least {target}", measured >= target);

    public void AtMost(string what, double measured, double target, string unit) =>
        Report(what, measured, unit, $"at most {target}", measured <= target);

    public void Under(string what, double measured, double target, string unit) =>
        Report(what, measured, unit, $"under {target}", measured < target);

    private void Report(string what, double measured, string unit, string target, bool met)
    {
        AllMet &= met;
        Console.WriteLine($"  {(met ? "met   " : "MISSED")} {what}: {measured:0.##} {unit} (target: {target})");
    }
}
