using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>Words that a card can be found by. The kind is shown as the reason; the weight ranks it.</summary>
internal sealed record Term(string Kind, int Weight, string Text)
{
    public static Term Name(string text) => new("name", 10, text);

    public static Term System(string text) => new("system", 10, text);

    public static Term Fingerprint(string text) => new("fingerprint", 9, text);

    public static Term FailureMode(string text) => new("failure mode", 6, text);

    public static Term Alias(string text) => new("alias", 9, text);

    public static Term Slug(string text) => new("slug", 8, text);

    public static Term Division(string text) => new("division", 3, text);
}

/// <summary>One possible answer: a card, and the system that it would be opened for.</summary>
internal sealed record Target(Agency Agency, SystemClass? System, IReadOnlyList<Term> Terms)
{
    /// <summary>Null for a Tier 1 card.</summary>
    public PlacedCard? Card { get; init; }

    public int Tier => Card?.Card.Tier ?? 1;

    public string Title => Card?.Card.Title ?? Agency.Card.Name;

    /// <summary>The alarm level while no window is open.</summary>
    public AlarmLevel Level => Card?.Level ?? Agency.LevelOf(System);

    public bool IsWholeAgency => Tier == 1 && System is null;

    /// <summary>Every target of a catalog. Between equal scores the earlier wins, so the more specific come first.</summary>
    public static List<Target> AllOf(Catalog catalog) =>
        [
            .. catalog
                .Cards.OrderByDescending(card => card.Card.Tier)
                .Select(card => new Target(card.Agency, card.System, [.. TermsOf(card).DistinctBy(term => term.Text)])
                {
                    Card = card,
                }),
            .. catalog.Agencies.SelectMany(agency =>
                agency.Card.Systems.Select(system => new Target(
                    agency,
                    system,
                    [Term.System(system.Name), .. system.Aliases.Select(Term.Alias)]
                ))
            ),
            .. catalog.Agencies.Select(agency => new Target(
                agency,
                null,
                [
                    Term.Name(agency.Card.Name),
                    .. agency.Card.Aliases.Select(Term.Alias),
                    Term.Slug(agency.Slug),
                    Term.Division(agency.Card.Division),
                ]
            )),
        ];

    private static IEnumerable<Term> TermsOf(PlacedCard card) =>
        card.Card.Content switch
        {
            Tier3Content application =>
            [
                Term.Name(card.Card.Title),
                Term.Name(application.ApplicationName ?? card.Card.Title),
                .. application.KnownFailureModes.SelectMany(mode =>
                    mode.Fingerprints.Select(Term.Fingerprint).Append(Term.FailureMode(mode.Name ?? ""))
                ),
            ],
            _ =>
            [
                Term.System(card.Play?.SystemCategory ?? card.Card.Title),
                Term.Name(card.Card.Title),
                .. (card.System?.Aliases ?? []).Select(Term.Alias),
            ],
        };
}
