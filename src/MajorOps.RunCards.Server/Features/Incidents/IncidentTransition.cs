namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>An incident and its marks, before and after a change.</summary>
/// <remarks>A new incident has no <paramref name="Before"/>.</remarks>
internal sealed record IncidentTransition(Incident? Before, Incident After, Marks MarksBefore, Marks MarksAfter);
