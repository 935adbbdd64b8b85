namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The labels of an alert that mean something here.</summary>
internal static class AlertLabels
{
    /// <summary>Names the run card that the alert is about.</summary>
    public const string RunCardId = "runCardId";

    /// <summary>Their values become the affected systems of the alert's incident.</summary>
    public static readonly string[] Systems = ["service", "application", "app", "system"];
}
