using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>A card of any tier, with its agency and the system that it is used for.</summary>
/// <param name="Agency">The card's agency, or for Tier 1 the card itself.</param>
/// <param name="System">Null for the agency as a whole.</param>
/// <param name="TeamCard">Null for Tier 1.</param>
internal sealed record PlacedCard(Agency Agency, SystemClass? System, CatalogCard? TeamCard)
{
    public string Title => TeamCard?.Card.Title ?? Agency.Card.Name;

    public Age Age => TeamCard?.Age ?? Agency.Age;

    public Tier3Content? Application => TeamCard?.Card.Content as Tier3Content;

    public IReadOnlyList<Window> ListOpenWindows(DateTimeOffset instant) => Agency.Card.OpenWindows(instant, System);

    public AlarmLevel LevelAt(DateTimeOffset instant)
    {
        var standingLevel = TeamCard?.Level ?? Agency.LevelOf(System);
        return standingLevel.AtLeast(ListOpenWindows(instant).Max(window => window.AlarmLevel));
    }
}

/// <summary>Reads one card in its place.</summary>
/// <remarks>Unlike <see cref="LiveCatalog"/>, it is cheap in a write, and knows drafts and archived cards.</remarks>
internal sealed class CardPlacer(
    AgencyService agencies,
    CardStore cards,
    CardReader cardReader,
    RepositoryFiles files,
    ITransaction transaction
)
{
    /// <param name="agencyName">A slug or an id.</param>
    /// <param name="system">For a Tier 1 card. One that the card no longer lists counts as none.</param>
    /// <param name="runCardId">Null for a Tier 1 card.</param>
    public async Task<PlacedCard> Place(string agencyName, string? system, string? runCardId)
    {
        var row = await agencies.Get(agencyName);
        var tier2Cards = await cards.ListLiveTier2(row.Id);
        var agency = row.ToAgency(files.Settings.StaleAfterDays, transaction.Now) with
        {
            Plays = [.. tier2Cards.Select(card => (Tier2Content)card.Content)],
        };
        if (runCardId is null)
            return new PlacedCard(agency, agency.Card.SystemNamed(system), TeamCard: null);

        var card = await cardReader.Get(runCardId);
        var parent = tier2Cards.Find(candidate => candidate.Id == card.ParentId);
        var placed = PlaceUnder(agency, card, parent is null ? null : PlaceUnder(agency, parent, parent: null));
        return new PlacedCard(agency, placed.System, placed);
    }

    private CatalogCard PlaceUnder(Agency agency, RunCard card, CatalogCard? parent)
    {
        var age = new Age(card.UpdatedAt, card.ConfirmedAt, files.Settings.StaleAfterDays);
        return new CatalogCard(card, agency, parent, age, Edits: []);
    }
}
