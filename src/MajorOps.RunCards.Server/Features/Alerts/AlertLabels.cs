namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The labels of an alert that mean something here.</summary>
internal static class AlertLabels
{
    /// <summary>Names the run card that the alert is about.</summary>
    public const string RunCardId = "runCardId";

    /// <summary>A monitor's escalation policy.</summary>
    public const string EscalationPolicy = "escalationPolicyId";

    /// <summary>Their values may name teams or agencies to page.</summary>
    public static readonly string[] Recipients = ["recipients", "recipient", EscalationPolicy];

    /// <summary>Their values become the affected systems of the alert's incident.</summary>
    public static readonly string[] Systems = ["service", "application", "app", "system"];
}
