using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>The sections that only a system class's page has.</summary>
internal static class Tier2Sections
{
    public static IEnumerable<Section> Create(RunCardPage page, Tier2Content play)
    {
        var levels = new Templates_FailureLevels { Model = play.AlarmLevelDefaults };
        yield return Section.Urgent("_levels", "Alarm level by kind of failure", levels);

        var contacts = new Templates_Contacts { Model = GetEscalationPath(page.Agency.Card, play) };
        yield return Section.Urgent("_contacts", "Escalation path", contacts);

        var applications = GetApplications(page);
        if (applications.Count > 0)
            yield return Section.Play("_cards", "Applications", CardLinks.CreateSlice(page, applications));

        if (play.TypicalBusinessImpact is { } impact)
            yield return CreateTextSection("_impact", "Typical business impact", impact);

        yield return Section.Play("_can", "CAN report", new Templates_Can { Model = play.CanTemplate });

        if (play.VendorSlaNote is { } vendorNote)
            yield return CreateTextSection("_vendors", "What vendors owe us", vendorNote);

        if (play.Notes is { } notes)
            yield return CreateTextSection("_notes", "Notes", notes);

        if (play.Dependencies.Count > 0)
        {
            var dependencies = new Templates_Dependencies { Model = page };
            yield return Section.Reference("_dependencies", "Fails with", dependencies);
        }
    }

    private static List<CatalogCard> GetApplications(RunCardPage page)
    {
        var cardsOfSystem = page.Site.GetCards(page.Agency, page.System);
        return cardsOfSystem.Where(card => card.Parent?.Card.Id == page.RunCard.Id).ToList();
    }

    private static IReadOnlyList<Contact> GetEscalationPath(AgencyCard agency, Tier2Content play)
    {
        if (play.EscalationPath.Count == 0)
            return agency.Contacts;

        return play.EscalationPath.Select(role => GetContact(agency, role)).ToList();
    }

    // A role that is also on the agency's card brings its number.
    private static Contact GetContact(AgencyCard agency, string role)
    {
        var known = agency.Contacts.FirstOrDefault(contact => SystemClass.SameName(contact.Role, role));
        return known ?? new Contact(role, Name: null, Team: null, Phone: null, Email: null, OnCall: null);
    }

    private static Section CreateTextSection(string id, string title, string text) =>
        Section.Play(id, title, new Templates_PlainText { Model = text });
}
