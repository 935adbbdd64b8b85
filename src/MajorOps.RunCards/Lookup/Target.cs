using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Lookup;

/// <summary>Words that a card can be found by. The kind is shown as the reason; the weight ranks it.</summary>
internal sealed record Term(string Kind, int Weight, string Text)
{
    public static Term Name(string text) => new("name", 10, text);

    public static Term System(string text) => new("system", 10, text);

    public static Term Alias(string text) => new("alias", 9, text);

    public static Term Slug(string text) => new("slug", 8, text);

    public static Term Division(string text) => new("division", 3, text);
}

/// <summary>One possible answer: a card, and the system that it would be opened for.</summary>
internal sealed record Target(Agency Agency, SystemClass? System, IReadOnlyList<Term> Terms)
{
    public int Tier { get; init; } = 1;

    public string Title { get; init; } = Agency.Card.Name;

    public string Address { get; init; } = Agency.Address;

    /// <summary>The alarm level while no window is open.</summary>
    public AlarmLevel Level { get; init; } = Agency.Card.LevelOf(System);

    public bool IsWholeAgency => Tier == 1 && System is null;

    /// <summary>Every target of a catalog. Between equal scores the earlier wins, so the more specific come first.</summary>
    public static List<Target> AllOf(Catalog catalog) =>
    [
        .. catalog.Agencies.SelectMany(agency => agency.Card.Systems.Select(system => new Target(agency, system, [Term.System(system.Name), .. system.Aliases.Select(Term.Alias)]))),
        .. catalog.Agencies.Select(agency => new Target(agency, null, [Term.Name(agency.Card.Name), .. agency.Card.Aliases.Select(Term.Alias), Term.Slug(agency.Slug), Term.Division(agency.Card.Division)])),
    ];
}
