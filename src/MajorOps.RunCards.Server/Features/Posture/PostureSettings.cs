namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>How long a proposed line can be objected to.</summary>
internal sealed record PostureSettings : ISettings
{
    public static string Section => "Posture";

    public TimeSpan ObjectionWindow { get; init; } = TimeSpan.FromMinutes(2);

    public string? FindProblem() =>
        ObjectionWindow.TotalDays > 1 ? "Posture:ObjectionWindow must be at most a day." : null;
}
