using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.History;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>A Tier 1 card as the database keeps it, in JSON. Add fields only: old rows must still read.</summary>
internal sealed record StoredCard(
    AgencyCard Card,
    string Path,
    string Markdown,
    string Html,
    FileHistory History,
    bool WasValid
)
{
    public static StoredCard From(Agency agency, bool isValid) =>
        new(agency.Card, agency.Path, agency.Body.Source, agency.Body.Html, agency.History, isValid);

    /// <summary>What the card says, for comparing it with another.</summary>
    public object Fields() => new { content = Card, body = Markdown };
}
