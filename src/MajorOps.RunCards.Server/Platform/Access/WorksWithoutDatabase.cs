namespace MajorOps.RunCards.Server.Platform.Access;

/// <summary>Marks a route that answers while the database is away, to those who could sign in just before.</summary>
internal sealed class WorksWithoutDatabase;
