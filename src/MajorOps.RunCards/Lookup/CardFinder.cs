using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>What an incident and its alerts say, for finding their cards.</summary>
/// <param name="CardIds">The cards that the alerts name outright.</param>
/// <param name="Links">Their runbooks and other links.</param>
/// <param name="AllText">Searched for fingerprints.</param>
/// <param name="Names">Of services, teams and the like.</param>
/// <param name="Sentences">The title and descriptions, the most telling first.</param>
internal sealed record AlertWords(
    List<string> CardIds,
    List<string> Links,
    string AllText,
    List<string> Names,
    List<string> Sentences
);

/// <summary>Finds the cards in a catalog that a caller's words, or an incident's alerts, point to.</summary>
internal sealed class CardFinder
{
    private const int MaxHitsPerAlertSearch = 2;
    private const int MaxAlertMatches = 10;
    private const int MaxAgenciesOffered = 50;

    private readonly CardTarget? _fallback;
    private readonly List<AgencyChoice> _agencies;

    // Only alerts need these, so a plain lookup does not pay for them.
    private readonly Lazy<FingerprintIndex> _fingerprints;
    private readonly Lazy<AddressIndex> _addresses;
    private readonly Lazy<ILookup<string?, CardTarget>> _targetsByCardId;

    public CardFinder(Catalog catalog)
    {
        Index = IndexBuilder.Build(catalog);

        var cards = Index.Targets.Select(indexed => indexed.Target).OfType<CardTarget>().ToList();
        _fallback = cards.Find(card => card.IsWholeAgency && card.Agency.Slug == catalog.Settings.FallbackAgency);
        _fingerprints = new Lazy<FingerprintIndex>(() => new FingerprintIndex(cards));
        _addresses = new Lazy<AddressIndex>(() => new AddressIndex(cards));
        _targetsByCardId = new Lazy<ILookup<string?, CardTarget>>(() => cards.ToLookup(card => card.Card?.Card.Id));
        _agencies = catalog
            .Agencies.Take(MaxAgenciesOffered)
            .Select(agency => new AgencyChoice(agency.Slug, agency.Card.Name))
            .ToList();
    }

    public LookupIndex Index { get; }

    public LookupAnswer Find(string words, DateTimeOffset now)
    {
        var ranking = Ranker.Rank(Index, words);
        var isSure = ranking.Cards is [{ IsStrong: true }, ..];

        return new LookupAnswer([.. ranking.Cards.Select(hit => CreateMatch(hit, now))])
        {
            Guides = [.. ranking.Guides.Select(CreateGuideMatch)],
            FallbackAgency = isSure || _fallback is null ? null : CreateMatch(_fallback, "is the fallback agency", now),
            Agencies = ranking.Cards.Count == 0 ? _agencies : [],
        };
    }

    /// <summary>
    /// The cards that alerts name by id or by link, then those whose fingerprint they have, and then what lookup finds.
    /// Each comes with the cards above it.
    /// </summary>
    public List<AlertMatch> FindForAlerts(AlertWords words, DateTimeOffset now)
    {
        var fingerprintHits = _fingerprints.Value.Find(words.AllText);
        var linkHits = words.Links.Select(_addresses.Value.Find).OfType<Hit>();
        var namedHits = FindByCardIds(words.CardIds)
            .Concat(linkHits)
            .Select(hit => AddFailureMode(hit, fingerprintHits));
        var nameHits = words.Names.SelectMany(FindBest).ToList();
        var sentenceHits = words.Sentences.SelectMany(FindBest).ToList();

        List<Hit> hits = [.. namedHits, .. fingerprintHits, .. nameHits, .. sentenceHits];
        hits.RemoveAll(hit => !hit.IsStrong);
        PreferSystemToItsAgency(hits);

        // Guesses are shown only while nothing is sure. A sentence gives a better one than a label such as "job".
        if (hits.Count == 0)
            hits = [.. fingerprintHits, .. sentenceHits, .. nameHits];

        var matches = hits.SelectMany(hit => CreateAlertMatches(hit, now));
        return matches.DistinctBy(match => match.RunCardId ?? match.Agency).Take(MaxAlertMatches).ToList();
    }

    // The system decides the level and the windows, so a link to its agency's page must not hide it.
    private static void PreferSystemToItsAgency(List<Hit> hits)
    {
        if (hits is not [{ Target: CardTarget { IsWholeAgency: true } whole }, ..])
            return;

        var specific = hits.Find(hit =>
            hit.Target is CardTarget { System: not null } card && card.Agency.Slug == whole.Agency.Slug
        );
        if (specific is not null)
            hits.Insert(0, specific);
    }

    private IEnumerable<Hit> FindBest(string words) => Ranker.Rank(Index, words).Cards.Take(MaxHitsPerAlertSearch);

    private IEnumerable<Hit> FindByCardIds(IEnumerable<string> cardIds) =>
        cardIds
            .SelectMany(id => _targetsByCardId.Value[id])
            .Select(target => new Hit(
                target,
                new Passage(PassageKind.Title, target.Title),
                Evidence.Exact,
                IsStrong: true
            ));

    // A fingerprint says more than a name: it also gives the failure mode.
    private static Hit AddFailureMode(Hit named, List<Hit> fingerprintHits) =>
        fingerprintHits.Find(hit => hit.Target == named.Target) is { } fingerprintHit
            ? fingerprintHit with
            {
                IsStrong = true,
            }
            : named;

    /// <summary>The match for a hit's own card, then for its Tier 2 parent, and then for its agency.</summary>
    private static IEnumerable<AlertMatch> CreateAlertMatches(Hit hit, DateTimeOffset now)
    {
        var target = (CardTarget)hit.Target;
        var parent = target.Card?.Parent;
        var match = CreateMatch(hit, now);
        yield return new AlertMatch(match, hit.FailureMode, parent?.Card.Id);

        if (parent is not null)
        {
            var parentMatch = match with
            {
                Tier = 2,
                RunCardId = parent.Card.Id,
                Title = parent.Card.Title,
                Reason = $"is the play for {target.Title}",
                Address = Urls.EscapePath(parent.Address),
            };
            yield return new AlertMatch(parentMatch, failureMode: null, parentId: null);
        }

        if (target.Card is not null)
        {
            var agencyMatch = match with
            {
                Tier = 1,
                RunCardId = null,
                Title = target.Agency.Card.Name,
                Reason = $"owns {target.Title}",
                Address = Urls.EscapePath(target.Agency.Address),
            };
            yield return new AlertMatch(agencyMatch, failureMode: null, parentId: null);
        }
    }

    private static Match CreateMatch(Hit hit, DateTimeOffset now)
    {
        var match = CreateMatch((CardTarget)hit.Target, hit.Reason, now);
        return match with
        {
            AlarmLevel = match.AlarmLevel.AtLeast(hit.TriggeredLevel),
            Confidence = hit.Confidence,
            Passage = hit.Passage.Excerpt.ToString(),
            Address = hit.Address,
        };
    }

    private static Match CreateMatch(CardTarget target, string reason, DateTimeOffset now)
    {
        var agencyCard = target.Agency.Card;
        var openWindows = agencyCard.OpenWindows(now, target.System);
        var windowLevel = openWindows.Max(window => window.AlarmLevel);

        return new Match(
            Tier: target.Tier,
            Agency: agencyCard.Slug,
            System: target.System?.Name,
            RunCardId: target.Card?.Card.Id,
            Title: target.Title,
            AlarmLevel: target.Level.AtLeast(windowLevel),
            OpenWindows: openWindows.Select(window => window.Name).ToList(),
            FirstContact: agencyCard.Contacts[0],
            Reason: reason
        )
        {
            Address = Urls.EscapePath(target.Address),
        };
    }

    private static GuideMatch CreateGuideMatch(Hit hit)
    {
        var guide = ((GuideTarget)hit.Target).Guide;
        return new GuideMatch(guide.Title, guide.Path, hit.Reason, hit.Confidence, hit.Address);
    }
}
