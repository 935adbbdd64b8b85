using MajorOps.RunCards.Readiness;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The readiness scores that the site shows beside agencies.</summary>
internal interface IAgencyScores
{
    /// <summary>Each scored agency's newest score, by the agency's id.</summary>
    Task<Dictionary<string, ReadinessScore>> ListByAgencyId();
}
