using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>The page of a Tier 1 card.</summary>
internal sealed class AgencyPage(SiteView site, Agency agency)
    : CardPage(site, agency.Address, agency.Card.Name, agency)
{
    public AgencyCard Card => Agency.Card;

    public override int Tier => 1;

    public override string Kind => "Agency";

    public override string Description => Card.ShortDescription;

    public override Age Age => Agency.Age;

    public override AlarmLevel Level => Card.DefaultAlarmLevel;

    public override string BodyHtml => Agency.Body.Html;

    public override bool IsUncommitted => Agency.History.IsUncommitted;

    public override string? EditLink => Site.Settings.EditLink(Agency.Path);

    public override IEnumerable<Section> Sections()
    {
        foreach (var section in CreateUrgentSections())
            yield return section;

        yield return Section.Play("_can", "CAN report", new Templates_Can { Model = DefaultCanTemplate });

        foreach (var section in CreateReferenceSections())
            yield return section;
    }

    private IEnumerable<Section> CreateUrgentSections()
    {
        var contacts = new Templates_Contacts { Model = Card.Contacts };
        yield return Section.Urgent("_contacts", "Call order", contacts);

        if (Card.AlarmTriggers.Count > 0)
        {
            var triggers = new Templates_Triggers { Model = Card.AlarmTriggers };
            yield return Section.Urgent("_triggers", "Alarm triggers", triggers);
        }

        yield return Section.Urgent("_systems", "Systems", new Templates_Systems { Model = this });

        var otherCards = Site.GetCards(Agency, system: null).ToList();
        if (otherCards.Count > 0)
            yield return Section.Urgent("_cards", "Other cards", CardLinks.CreateSlice(this, otherCards));
    }

    private IEnumerable<Section> CreateReferenceSections()
    {
        if (Card.Windows.Count > 0)
            yield return Section.Reference("_windows", "Windows", new Templates_Windows { Model = Card });

        if (Site.GetMutualAid(Agency).Any())
            yield return Section.Reference("_aid", "Mutual aid", new Templates_MutualAid { Model = this });

        yield return Section.Reference("_readiness", "Readiness", new Templates_Readiness { Model = Agency });
        yield return Section.Reference("_history", "History", new Templates_History { Model = this });
    }
}
