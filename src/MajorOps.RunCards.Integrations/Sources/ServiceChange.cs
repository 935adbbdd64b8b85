namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>A deploy or other change to some services.</summary>
internal sealed record ServiceChange(string Summary, string? Description, IReadOnlyList<string> Services);
