using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>The word "Stale" beside an agency. It is hidden until the card's age passes the limit.</summary>
internal sealed record StaleTag(Age Age, DateTimeOffset Now)
{
    public bool IsStale => Age.IsStale(Now);
}
