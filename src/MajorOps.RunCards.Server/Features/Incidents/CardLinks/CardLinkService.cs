using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Records which cards an incident used, and the gaps found in them.</summary>
internal sealed class CardLinkService(
    CardLinkStore store,
    CardPinner pinner,
    AgencyStore agencies,
    CardStore cards,
    Timeline timeline,
    IEnumerable<ICardLinkedHandler> linkedHandlers,
    EventLog events
)
{
    public Task<Listing<CardLink>> List(Incident incident, PageRequest page) => store.List(incident.Id, page);

    public async Task<CardLink> Get(Incident incident, string id) =>
        await store.Find(incident.Id, id) ?? throw ProblemException.NotFound("link", id);

    /// <summary>Linking again keeps the first pin, and adds any new notes to the old.</summary>
    public async Task<LinkResult> Link(Incident incident, NewLink input, Caller caller)
    {
        var pin = await pinner.Pin(input);
        var known = await store.Find(incident.Id, pin.CardKey);
        if (known is null)
            await AddLink(incident, pin, input.Notes, caller);
        else if (input.Notes is { } notes && !AlreadySays(known, notes))
            await store.SaveNotes(known.Id, $"{known.Notes}\n{notes}".Trim());

        var link = await Get(incident, pin.CardKey);
        if (link != known)
        {
            var title = known is null ? $"Card used: {link.Title}" : $"Gap noted: {link.Title}";
            await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, input.Notes);
        }

        return new LinkResult(link, IsNew: known is null);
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
