using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>One possible answer: a card, and the system that it would be opened for.</summary>
internal sealed record Target(Agency Agency, SystemClass? System, IReadOnlyList<Term> Terms)
{
    /// <summary>Null for a Tier 1 card.</summary>
    public CatalogCard? Card { get; init; }

    public int Tier => Card?.Card.Tier ?? 1;

    public string Title => Card?.Card.Title ?? Agency.Card.Name;

    /// <summary>The alarm level while no window is open.</summary>
    public AlarmLevel Level => Card?.Level ?? Agency.LevelOf(System);

    public bool IsWholeAgency => Tier == 1 && System is null;

    /// <summary>Every target of a catalog.</summary>
    /// <remarks>Between equal scores the earlier wins, so the more specific come first.</remarks>
    public static List<Target> AllOf(Catalog catalog)
    {
        var targets = new List<Target>();
        foreach (var placed in catalog.Cards.OrderByDescending(placed => placed.Card.Tier))
            targets.Add(FromTeamCard(placed));

        foreach (var agency in catalog.Agencies)
        {
            foreach (var system in agency.Card.Systems)
                targets.Add(FromSystem(agency, system));
        }

        foreach (var agency in catalog.Agencies)
            targets.Add(FromAgency(agency));

        return targets;
    }

    private static Target FromTeamCard(CatalogCard placed)
    {
        var terms = placed.Card.Content is Tier3Content application
            ? ListTier3Terms(placed.Card.Title, application)
            : ListTier2Terms(placed);
        var distinctTerms = terms.DistinctBy(term => term.Text).ToList();
        return new Target(placed.Agency, placed.System, distinctTerms) { Card = placed };
    }

    private static Target FromSystem(Agency agency, SystemClass system)
    {
        List<Term> terms = [Term.System(system.Name), .. system.Aliases.Select(Term.Alias)];
        return new Target(agency, system, terms);
    }

    private static Target FromAgency(Agency agency)
    {
        List<Term> terms =
        [
            Term.Name(agency.Card.Name),
            .. agency.Card.Aliases.Select(Term.Alias),
            Term.Slug(agency.Slug),
            Term.Division(agency.Card.Division),
        ];
        return new Target(agency, System: null, terms);
    }

    private static List<Term> ListTier2Terms(CatalogCard placed)
    {
        var title = placed.Card.Title;
        var systemName = placed.Play?.SystemCategory ?? title;
        var aliases = placed.System?.Aliases ?? [];
        return [Term.System(systemName), Term.Name(title), .. aliases.Select(Term.Alias)];
    }

    private static List<Term> ListTier3Terms(string title, Tier3Content application)
    {
        List<Term> terms = [Term.Name(title), Term.Name(application.ApplicationName ?? title)];
        foreach (var mode in application.KnownFailureModes)
        {
            terms.AddRange(mode.Fingerprints.Select(Term.Fingerprint));
            terms.Add(Term.FailureMode(mode.Name ?? ""));
        }

        return terms;
    }
}
