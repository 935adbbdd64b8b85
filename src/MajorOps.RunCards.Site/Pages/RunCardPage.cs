using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>The page of a Tier 2 or Tier 3 card.</summary>
internal sealed class RunCardPage(SiteView site, CatalogCard placed)
    : CardPage(site, placed.Address, placed.Card.Title, placed.Agency)
{
    public CatalogCard Placed => placed;

    public override RunCard RunCard => placed.Card;

    public override int Tier => placed.Card.Tier;

    public override string Kind => Tier == 2 ? "System class" : "Application";

    /// <summary>The application's name, unless the title already says it.</summary>
    public override string? Description
    {
        get
        {
            var application = placed.Card.Content as Tier3Content;
            var name = application?.ApplicationName;
            return name == Title ? null : name;
        }
    }

    public override Age Age => placed.Age;

    public override SystemClass? System => placed.System;

    public override AlarmLevel Level => placed.Level;

    public override string LevelCaption => placed.Play is null ? "The agency's default" : "For a full outage";

    public override string? EditLink => Site.GetConsoleLink(this, $"cards/{placed.Card.Id}");

    public override IEnumerable<Breadcrumb> Breadcrumbs
    {
        get
        {
            var agencyAddress = Agency.IsRemoved ? null : Agency.Address;
            yield return new Breadcrumb(Agency.Card.Name, agencyAddress);

            if (placed.Parent is { } parent)
                yield return new Breadcrumb(parent.Card.Title, parent.Address);
        }
    }

    public override IEnumerable<Section> Sections()
    {
        if (placed.Health is { } health)
            yield return Section.Play("_health", "Health, as last known", new HealthPanel(health).CreateRows());

        foreach (var section in CreateTierSections())
            yield return section;

        var windows = Agency.Card.Windows.Where(window => window.Covers(System)).ToList();
        if (windows.Count > 0)
        {
            var card = Agency.Card with { Windows = windows };
            yield return Section.Reference("_windows", "Windows", new Templates_Windows { Model = card });
        }

        yield return Section.Reference("_history", "History", new Templates_Edits { Model = this });
    }

    private IEnumerable<Section> CreateTierSections()
    {
        if (placed.Card.Content is Tier3Content application)
            return Tier3Sections.Create(this, application);

        return Tier2Sections.Create(this, placed.Play!);
    }
}
