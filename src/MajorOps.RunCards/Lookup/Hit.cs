using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>A target that was found, and the term that it was found by.</summary>
internal sealed record Hit(Target Target, Term Term, bool IsExact)
{
    /// <summary>Set when an alert's text has the fingerprint of one of the card's failure modes.</summary>
    public FailureMode? FailureMode { get; init; }
}
