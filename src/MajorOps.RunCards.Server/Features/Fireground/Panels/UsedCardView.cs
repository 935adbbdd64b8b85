using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>One card in use: its level, how far to trust it, what depends on it, and its time to recover.</summary>
internal sealed class UsedCardView(IncidentPage page, UsedCard used) : IncidentPanel(page)
{
    private const int MaxDependantsNamed = 8;

    public CardLink Link => used.Link;

    public bool IsStale => used.Card.Age.IsStale(Page.Now);

    public string? Rto => used.Card.Application?.Rto;

    /// <summary>Null when the card gives no RTO that is a plain duration, and once the incident is over.</summary>
    public DateTimeOffset? RtoEnd => IsOver ? null : Incident.DetectedAt + RecoveryObjective.Parse(Rto);

    public string Address
    {
        get
        {
            var choosesSystem = Link.Tier == 1 && Link.System is not null;
            var fragment = choosesSystem ? $"#system={Uri.EscapeDataString(Link.System!)}" : "";
            return Page.CardLink(Link.Agency, Link.RunCardId) + fragment;
        }
    }

    public string Details
    {
        get
        {
            var system = Link.System == Link.Title ? null : Link.System;
            var version = Link.Version is { } number ? $"version {number}" : Link.ShortCommit();
            var age = used.Card.Age.Days(Page.Now) is { } days
                ? $"checked {Prose.Count(days, "day")} ago"
                : "age unknown";
            var agency = Page.Site.AgenciesByName.FirstOrDefault(agency => agency.Slug == Link.Agency);
            var readiness = agency?.Readiness is { } score ? $"readiness {score.Score}" : "readiness not scored";
            return Prose.JoinWithDots($"Tier {Link.Tier}", system, version, age, readiness);
        }
    }

    public Contact FirstContact => used.Card.Agency.Card.Contacts[0];

    /// <summary>The Tier 2 cards that list this card, its system or its agency among their dependencies.</summary>
    public List<CatalogCard> ListDependants()
    {
        var card = used.Card;
        var agency = card.Agency.Card;
        var isWholeAgency = card.System is null && card.TeamCard is null;
        var systems = agency.Systems.Where(system => isWholeAgency || system == card.System);
        string[] names = [card.Title, agency.Name, agency.Slug, .. systems.Select(system => system.Name)];
        var keys = names.Select(NameKey.For).ToHashSet();

        return Page
            .Site.Catalog.Cards.Where(other => other.Card.Id != Link.RunCardId)
            .Where(other =>
                other.Card.Content is Tier2Content play && keys.Overlaps(play.Dependencies.Select(NameKey.For))
            )
            .Take(MaxDependantsNamed)
            .ToList();
    }

    public override RazorSlice Render() => new Features_Fireground_Templates_UsedCard { Model = this };
}
