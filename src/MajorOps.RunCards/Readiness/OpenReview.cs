namespace MajorOps.RunCards.Readiness;

/// <summary>A card that an incident used, and that nobody has checked since.</summary>
internal sealed record OpenReview(string? RunCardId, string Title, string IncidentKey, DateTimeOffset DueAt);
