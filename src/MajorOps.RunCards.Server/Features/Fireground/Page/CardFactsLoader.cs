using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Dispatch;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Monitors;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The live health of one card, under its title.</summary>
internal sealed record TitledHealth(string Title, HealthPanel Panel);

/// <summary>The cards that an incident uses or may need, and the alerts that point to them.</summary>
internal sealed record CardFacts
{
    public required IReadOnlyList<UsedCard> Used { get; init; }

    public IEnumerable<CardLink> Links => Used.Select(used => used.Link);

    public required IReadOnlyList<CardStep> Steps { get; init; }

    public required IReadOnlyList<DueTeam> Due { get; init; }

    public required string SearchWords { get; init; }

    /// <summary>Cards that match, and are not yet in use.</summary>
    public required IReadOnlyList<Match> Suggestions { get; init; }

    /// <summary>The card that the alerts point to most strongly.</summary>
    public required AlertMatch? BestMatch { get; init; }

    /// <summary>The worst few.</summary>
    public required IReadOnlyList<StoredAlert> Alerts { get; init; }

    public required AlertCount AlertCount { get; init; }

    /// <summary>Of the cards in use, and the best match.</summary>
    public required IReadOnlyList<TitledHealth> Health { get; init; }

    public static string KeyOf(Match match) => match.RunCardId ?? match.Agency;

    public static bool IsLinked(Match match, IEnumerable<CardLink> links) =>
        links.Any(link => (link.RunCardId ?? link.Agency) == KeyOf(match));

    /// <summary>Whether a step is of the failure mode whose fingerprint the alerts have.</summary>
    public bool IsOfKnownFailure(CardStep step) =>
        BestMatch?.FailureMode is { } mode && step.RunCardId == BestMatch.RunCardId && step.Section == mode.Name;
}

/// <summary>Reads the fireground's <see cref="CardFacts"/>.</summary>
internal sealed class CardFactsLoader(
    StepService stepService,
    DispatchService dispatcher,
    LiveCatalog catalog,
    AlertStore alerts,
    CardReader cards,
    CardHealthService cardHealth,
    ITransaction transaction
)
{
    private const int MaxSuggestions = 4;
    private const int MaxHealthPanels = 10;
    private const string WayToSiteRoot = "../../";

    public async Task<CardFacts> Load(Incident incident, string? searchWords)
    {
        var dispatched = await dispatcher.For(incident);
        var links = dispatched.UsedCards.ConvertAll(card => card.Link);
        var steps = await stepService.List(incident.Id);
        var bestMatch = dispatched.Dispatch.Matches is [var first, ..] ? first : null;
        var matches = await FindMatches(incident, searchWords, dispatched);
        var unused = matches.Where(match => !CardFacts.IsLinked(match, links));
        var health = incident.IsResolved() ? [] : await LoadHealth(links, bestMatch);
        var alertCount = await alerts.Count(incident.Id);
        return new CardFacts
        {
            Used = dispatched.UsedCards,
            Steps = steps,
            Due = dispatched.Dispatch.Due,
            SearchWords = searchWords ?? "",
            Suggestions = [.. unused.Take(MaxSuggestions)],
            BestMatch = bestMatch,
            Alerts = dispatched.Alerts,
            AlertCount = alertCount,
            Health = health,
        };
    }

    // Until someone asks for something else, the alerts and the title are the best guess at which card is needed.
    private async Task<IEnumerable<Match>> FindMatches(
        Incident incident,
        string? searchWords,
        DispatchResult dispatched
    )
    {
        var guesses = searchWords is null && !incident.IsResolved();
        var words = guesses && dispatched.Alerts.Count == 0 ? incident.Title : searchWords;
        var site = await catalog.Current();
        IEnumerable<Match> matches = site.Finder.Find(words ?? "", transaction.Now).Matches;
        if (guesses)
            matches = dispatched.Dispatch.Matches.Concat(matches);

        return matches.DistinctBy(CardFacts.KeyOf);
    }

    private async Task<List<TitledHealth>> LoadHealth(IEnumerable<CardLink> links, AlertMatch? bestMatch)
    {
        var cardIds = links.Select(link => link.RunCardId).Append(bestMatch?.RunCardId).OfType<string>();
        var panels = new List<TitledHealth>();
        foreach (var id in cardIds.Distinct().Take(MaxHealthPanels))
        {
            var card = await cards.Get(id);
            var panel = await cardHealth.LivePanel(card, WayToSiteRoot);
            if (panel is not null)
                panels.Add(new TitledHealth(card.Title, panel));
        }

        return panels;
    }
}
