namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>One attempt to send a message.</summary>
/// <param name="Id">The same on every attempt.</param>
/// <param name="Message">What is sent.</param>
/// <param name="Recipient">For mail and SMS.</param>
/// <param name="Now">The time of this attempt.</param>
internal sealed record Envelope(string Id, Message Message, string? Recipient, DateTimeOffset Now);
