namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>Where channels, sources and monitors find their secrets. Null for a command that contacts nobody.</summary>
internal sealed record EnvironmentVariables(Func<string, string?>? Lookup);
