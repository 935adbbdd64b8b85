using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Lookup;

/// <summary>Finds the cards in a catalog that a caller's words, or an incident's alerts, point to.</summary>
internal sealed class CardFinder
{
    private const int MaxHitsPerAlertSearch = 2;
    private const int MaxAlertMatches = 10;

    private readonly LookupIndex _index;

    // Only alerts need these two, so a plain lookup does not pay for them.
    private readonly Lazy<FingerprintIndex> _fingerprints;
    private readonly Lazy<ILookup<string?, Target>> _targetsByCardId;

    public CardFinder(Catalog catalog)
    {
        var targets = Target.AllOf(catalog);
        _index = new LookupIndex(targets);
        _fingerprints = new Lazy<FingerprintIndex>(() => new FingerprintIndex(targets));
        _targetsByCardId = new Lazy<ILookup<string?, Target>>(() => targets.ToLookup(target => target.Card?.Card.Id));
    }

    public LookupAnswer Find(string words, DateTimeOffset now)
    {
        var matches = _index.Find(words).Select(hit => CreateMatch(hit, now)).ToList();
        return new LookupAnswer(matches);
    }

    /// <summary>
    /// The cards that alerts name by id, then those whose fingerprint is in <paramref name="text"/>, and then
    /// what each search finds. Each comes with the cards above it.
    /// </summary>
    public List<AlertMatch> FindForAlerts(
        IEnumerable<string> cardIds,
        string text,
        IEnumerable<string> searches,
        DateTimeOffset now
    )
    {
        var fingerprintHits = _fingerprints.Value.Find(text);
        var namedHits = FindByCardIds(cardIds, fingerprintHits);
        var searchHits = searches.SelectMany(FindExactHits);

        var matches = new List<AlertMatch>();
        foreach (var hit in namedHits.Concat(fingerprintHits).Concat(searchHits))
            matches.AddRange(CreateAlertMatches(hit, now));

        return matches.DistinctBy(match => match.RunCardId ?? match.Agency).Take(MaxAlertMatches).ToList();
    }

    private IEnumerable<Hit> FindByCardIds(IEnumerable<string> cardIds, List<Hit> fingerprintHits)
    {
        foreach (var target in cardIds.SelectMany(id => _targetsByCardId.Value[id]))
        {
            // A fingerprint says more than a name: it also gives the failure mode.
            var fingerprintHit = fingerprintHits.Find(hit => hit.Target.Card == target.Card);
            yield return fingerprintHit ?? new Hit(target, Term.Name(target.Title), IsExact: true);
        }
    }

    private IEnumerable<Hit> FindExactHits(string words) =>
        _index.Find(words).Where(hit => hit.IsExact).Take(MaxHitsPerAlertSearch);

    /// <summary>The match for a hit's own card, then for its Tier 2 parent, and then for its agency.</summary>
    private static IEnumerable<AlertMatch> CreateAlertMatches(Hit hit, DateTimeOffset now)
    {
        var target = hit.Target;
        var parent = target.Card?.Parent?.Card;
        var match = CreateMatch(hit, now);
        yield return new AlertMatch(match, hit.FailureMode, parent?.Id);

        if (parent is not null)
        {
            var parentMatch = match with
            {
                Tier = 2,
                RunCardId = parent.Id,
                Title = parent.Title,
                Reason = $"is the play for {target.Title}",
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
            };
            yield return new AlertMatch(agencyMatch, failureMode: null, parentId: null);
        }
    }

    private static Match CreateMatch(Hit hit, DateTimeOffset now)
    {
        var target = hit.Target;
        var agencyCard = target.Agency.Card;
        var openWindows = agencyCard.OpenWindows(now, target.System);
        var windowLevel = openWindows.Max(window => window.AlarmLevel);
        var verb = hit.IsExact ? "matches" : "close to";

        return new Match(
            Tier: target.Tier,
            Agency: agencyCard.Slug,
            System: target.System?.Name,
            RunCardId: target.Card?.Card.Id,
            Title: target.Title,
            AlarmLevel: target.Level.AtLeast(windowLevel),
            OpenWindows: openWindows.Select(window => window.Name).ToList(),
            FirstContact: agencyCard.Contacts[0],
            Reason: $"{verb} the {hit.Term.Kind} \"{hit.Term.Text}\""
        );
    }
}
