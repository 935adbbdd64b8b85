namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>The settings of the batch job.</summary>
internal sealed record BatchSettings : ISettings
{
    public static string Section => "Batch";

    /// <summary>The time between its runs. Zero means that the server never starts it.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromHours(1);
}
