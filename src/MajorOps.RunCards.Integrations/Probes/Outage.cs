namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>A time when no server was listening for pings.</summary>
internal sealed record Outage(DateTimeOffset From, DateTimeOffset To);
