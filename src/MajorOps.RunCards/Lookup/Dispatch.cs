using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>Which card, how hard to respond, and who to call first.</summary>
internal record Match(
    int Tier,
    string Agency,
    string? System,
    string? RunCardId,
    string Title,
    AlarmLevel AlarmLevel,
    IReadOnlyList<string> OpenWindows,
    Contact FirstContact,
    string Reason
);

/// <summary>A match for an alert, with the known failure mode whose fingerprint it has, and a Tier 3 card's Tier 2 card.</summary>
internal sealed record AlertMatch : Match
{
    public AlertMatch(Match match, FailureMode? failureMode, string? parentId)
        : base(match) => (FailureMode, ParentId) = (failureMode, parentId);

    public FailureMode? FailureMode { get; init; }

    public string? ParentId { get; init; }
}

internal sealed record LookupAnswer(IReadOnlyList<Match> Matches);

/// <summary>Answers a caller's words from a catalog.</summary>
internal sealed class Dispatch(Catalog catalog)
{
    private const int MostForOneSearch = 2;
    private const int MostForAlerts = 10;

    private readonly LookupIndex _index = new(Target.AllOf(catalog));
    private readonly Lazy<Fingerprints> _fingerprints = new(() => new(Target.AllOf(catalog)));
    private readonly Lazy<ILookup<string?, Target>> _byId = new(() =>
        Target.AllOf(catalog).ToLookup(target => target.Card?.Card.Id)
    );

    public LookupAnswer Find(string words, DateTimeOffset now) =>
        new([.. _index.Find(words).Select(hit => Answer(hit, now))]);

    /// <summary>For alerts: the cards that they name by id, those whose fingerprint is in <paramref name="text"/>, and then what each search finds. Each comes with the cards above it.</summary>
    public List<AlertMatch> ForAlerts(
        IEnumerable<string> cardIds,
        string text,
        IEnumerable<string> searches,
        DateTimeOffset now
    )
    {
        var (matches, known) = (new List<AlertMatch>(), _fingerprints.Value.In(text).ToList());
        var named = cardIds
            .SelectMany(id => _byId.Value[id])
            .Select(target =>
                known
                    .Where(it => it.Hit.Target.Card == target.Card)
                    .Append((new Hit(target, Term.Name(target.Title), IsExact: true), null))
                    .First()
            );
        foreach (
            var (hit, mode) in named
                .Concat(known)
                .Concat(
                    searches
                        .SelectMany(words => _index.Find(words).Where(hit => hit.IsExact).Take(MostForOneSearch))
                        .Select(hit => (hit, (FailureMode?)null))
                )
        )
        {
            var (target, match) = (hit.Target, Answer(hit, now));
            matches.Add(new(match, mode, target.Card?.Parent?.Card.Id));
            if (target.Card?.Parent is { } parent)
                matches.Add(
                    new(
                        match with
                        {
                            Tier = 2,
                            RunCardId = parent.Card.Id,
                            Title = parent.Card.Title,
                            Reason = $"is the play for {target.Title}",
                        },
                        null,
                        null
                    )
                );
            if (target.Card is not null)
                matches.Add(
                    new(
                        match with
                        {
                            Tier = 1,
                            RunCardId = null,
                            Title = target.Agency.Card.Name,
                            Reason = $"owns {target.Title}",
                        },
                        null,
                        null
                    )
                );
        }
        return [.. matches.DistinctBy(match => match.RunCardId ?? match.Agency).Take(MostForAlerts)];
    }

    private static Match Answer(Hit hit, DateTimeOffset now)
    {
        var (target, card) = (hit.Target, hit.Target.Agency.Card);
        var open = card.OpenWindows(now, target.System);
        return new Match(
            target.Tier,
            card.Slug,
            target.System?.Name,
            target.Card?.Card.Id,
            target.Title,
            target.Level.AtLeast(open.Max(window => window.AlarmLevel)),
            [.. open.Select(window => window.Name)],
            card.Contacts[0],
            $"{(hit.IsExact ? "matches" : "close to")} the {hit.Term.Kind} \"{hit.Term.Text}\""
        );
    }
}
