namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>A group of which the payload lists only some alerts, and whether all of it has cleared.</summary>
internal sealed record TruncatedGroup(string Group, bool HasCleared);
