namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>Whether there is a public status page.</summary>
internal sealed record StatusPageSettings : ISettings
{
    public static string Section => "StatusPage";

    public bool Enabled { get; init; }
}
