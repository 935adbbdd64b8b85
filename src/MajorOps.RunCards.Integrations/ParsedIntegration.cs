namespace MajorOps.RunCards.Integrations;

/// <summary>A channel or source with the fields that it was made from. It is null when its type is unknown.</summary>
internal sealed record ParsedIntegration<T>(T? Integration, FileFields Fields)
    where T : Integration;
