namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>A payload cannot be read. The message is kept with it.</summary>
internal sealed class PayloadException(string message) : Exception(message);
