namespace MajorOps.RunCards.Cli.Demo;

/// <summary>A clock that the samples set, so that they can live through the past.</summary>
internal sealed class SampleClock(DateTimeOffset start) : TimeProvider
{
    public DateTimeOffset Now { get; set; } = start;

    public override DateTimeOffset GetUtcNow() => Now;
}
