using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Reads Tier 2 and 3 cards and their versions, and answers 404 for one that does not exist.</summary>
internal sealed class CardReader(CardStore cards, CardVersionStore versions)
{
    public async Task<RunCard> Get(string id)
    {
        var card = await cards.Find(id);
        return card ?? throw ProblemException.NotFound("card", id);
    }

    public Task<Listing<RunCard>> List(CardFilter filter, PageRequest page) => cards.List(filter, page);

    public async Task<CardVersion> GetVersion(RunCard card, int number)
    {
        var version = await versions.Find(card.Id, number);
        if (version is null)
        {
            throw ProblemException.NotFound($"The card has no version {number}. Its versions are 1 to {card.Version}.");
        }
        return version;
    }

    public Task<CardVersion?> FindVersion(RunCard card, int number) => versions.Find(card.Id, number);

    public Task<Listing<CardVersion>> ListVersions(RunCard card, PageRequest page) => versions.List(card.Id, page);
}
