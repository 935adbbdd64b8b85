using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;

namespace MajorOps.RunCards.Site.Pages;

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
        yield return new(Column.Urgent, "_contacts", "Call order", new Templates_Contacts { Model = Card.Contacts });
        if (Card.AlarmTriggers.Count > 0)
            yield return new(
                Column.Urgent,
                "_triggers",
                "Alarm triggers",
                new Templates_Triggers { Model = Card.AlarmTriggers }
            );
        yield return new(Column.Urgent, "_systems", "Systems", new Templates_Systems { Model = this });
        if (Site.CardsUnder(Agency, null).ToList() is { Count: > 0 } others)
            yield return new(
                Column.Urgent,
                "_cards",
                "Other cards",
                new Templates_CardLinks { Model = new(this, others) }
            );
        yield return new(Column.Play, "_can", "CAN report", new Templates_Can { Model = BlankCan() });
        if (Card.Windows.Count > 0)
            yield return new(Column.Reference, "_windows", "Windows", new Templates_Windows { Model = Card });
        if (Site.MutualAidOf(Agency).Any())
            yield return new(Column.Reference, "_aid", "Mutual aid", new Templates_MutualAid { Model = this });
        yield return new(Column.Reference, "_readiness", "Readiness", new Templates_Readiness { Model = Agency });
        yield return new(Column.Reference, "_history", "History", new Templates_History { Model = this });
    }
}
