using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Records which cards an incident used, and the gaps found in them.</summary>
internal sealed class CardLinkService(
    CardLinkStore store,
    CardPinner pinner,
    CardPlacer placer,
    AgencyStore agencies,
    CardStore cards,
    Timeline timeline,
    IEnumerable<ICardLinkedHandler> linkedHandlers,
    EventLog events,
    ITransaction transaction
)
{
    public async Task<Listing<CardLink>> List(Incident incident, PageRequest page)
    {
        var links = await store.List(incident.Id, page);
        var usedCards = await Place(incident, links.Items);
        return links with { Items = [.. usedCards.Select(used => used.Link)] };
    }

    public async Task<List<UsedCard>> ListUsedCards(Incident incident)
    {
        var links = await store.List(incident.Id, PageRequest.Largest);
        return await Place(incident, links.Items);
    }

    public async Task<CardLink> Get(Incident incident, string id)
    {
        var link = await store.Find(incident.Id, id) ?? throw ProblemException.NotFound("link", id);
        var usedCards = await Place(incident, [link]);
        return usedCards[0].Link;
    }

    /// <summary>Linking again keeps the first pin. It adds any new notes, and takes a system whose level is higher.</summary>
    public async Task<LinkResult> Link(Incident incident, NewLink input, Caller caller)
    {
        var pin = await pinner.Pin(input);
        var known = await store.Find(incident.Id, pin.CardKey);
        if (known is null)
            await AddLink(incident, pin, input.Notes, caller);
        else
            await UpdateLink(incident, known, pin, input.Notes, caller);

        var link = await Get(incident, pin.CardKey);
        if (known is null)
            await AddToTimeline(incident, caller, $"Card used: {link.Title}", input.Notes);

        return new LinkResult(link, IsNew: known is null);
    }

    private async Task UpdateLink(Incident incident, CardLink known, CardPin pin, string? notes, Caller caller)
    {
        if (pin.System is { } system && await HasHigherLevel(system, known))
        {
            await store.SaveSystem(known.Id, system);
            await AddToTimeline(incident, caller, $"Card used: {known.Title}, for {system}");
        }

        if (notes is not null && !AlreadySays(known, notes))
        {
            await store.SaveNotes(known.Id, $"{known.Notes}\n{notes}".Trim());
            await AddToTimeline(incident, caller, $"Gap noted: {known.Title}", notes);
        }
    }

    private Task<TimelineEvent> AddToTimeline(Incident incident, Caller caller, string title, string? notes = null) =>
        timeline.Add(incident, caller.Name, TimelineEventType.Action, title, notes);

    private async Task<bool> HasHigherLevel(string system, CardLink known)
    {
        var asUsed = await placer.Place(known.AgencyId, known.System, runCardId: null);
        var forSystem = asUsed with { System = asUsed.Agency.Card.SystemNamed(system) };
        return forSystem.LevelAt(transaction.Now) > asUsed.LevelAt(transaction.Now);
    }

    private async Task<List<UsedCard>> Place(Incident incident, IEnumerable<CardLink> links)
    {
        var usedCards = new List<UsedCard>();
        foreach (var link in links)
        {
            var card = await placer.Place(link.AgencyId, link.System, link.RunCardId);
            var instant = incident.IsResolved() ? link.LinkedAt : transaction.Now;
            var withLevel = link with
            {
                System = card.System?.Name ?? link.System,
                AlarmLevel = card.LevelAt(instant),
                OpenWindows = [.. card.ListOpenWindows(instant).Select(window => window.Name)],
            };
            usedCards.Add(new UsedCard(withLevel, card));
        }

        return usedCards;
    }

    // Only whole lines count.
    private static bool AlreadySays(CardLink link, string notes) =>
        $"\n{link.Notes}\n".Contains($"\n{notes}\n", StringComparison.Ordinal);

    private async Task AddLink(Incident incident, CardPin pin, string? notes, Caller caller)
    {
        await store.Add(incident.Id, pin, notes, caller.Email);
        if (!incident.IsDrill)
            await MarkUsed(pin);

        if (pin.Tier > 1)
            await events.Record("card.used", pin.CardKey, caller.Email);

        foreach (var handler in linkedHandlers)
            await handler.OnCardLinked(incident);
    }

    private Task MarkUsed(CardPin pin) => pin.Tier == 1 ? agencies.MarkUsed(pin.CardKey) : cards.MarkUsed(pin.CardKey);
}
