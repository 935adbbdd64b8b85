namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>A field of a <see cref="CheckPlan"/> that is wrong, and why.</summary>
internal sealed record PlanError(string Field, string Message);
