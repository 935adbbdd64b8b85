using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>A row of "Where to look": a link or a recovery objective.</summary>
internal sealed record ApplicationFact(string Label, string Value);

/// <summary>The sections that only an application's page has.</summary>
internal static class Tier3Sections
{
    public static IEnumerable<Section> Create(RunCardPage page, Tier3Content application)
    {
        var contacts = new Templates_Contacts { Model = GetCallOrder(page, application) };
        yield return Section.Urgent("_contacts", "Who to call", contacts);

        if (application.VendorEscalationContacts.Count > 0)
        {
            var vendors = new Templates_Vendors { Model = application.VendorEscalationContacts };
            yield return Section.Urgent("_vendors", "Vendors", vendors);
        }

        if (application.KnownFailureModes.Count > 0)
        {
            var modes = new Templates_FailureModes { Model = application.KnownFailureModes };
            yield return Section.Play("_modes", "Known failure modes", modes);
        }

        var facts = GetFacts(application).ToList();
        if (facts.Count > 0)
            yield return Section.Play("_facts", "Where to look", new Templates_Facts { Model = facts });

        if (application.ReleaseCriteria.Count > 0)
        {
            var criteria = new Templates_Steps { Model = application.ReleaseCriteria };
            yield return Section.Play("_release", "Recovered when", criteria);
        }

        if (application.Notes is { } notes)
            yield return Section.Play("_notes", "Notes", new Templates_PlainText { Model = notes });

        var canTemplate = page.Placed.Play?.CanTemplate ?? page.DefaultCanTemplate;
        yield return Section.Play("_can", "CAN report", new Templates_Can { Model = canTemplate });
    }

    // The application's own team comes second, after the agency's first contact.
    private static List<Contact> GetCallOrder(RunCardPage page, Tier3Content application)
    {
        var team = new Contact(
            Role: page.RunCard.OwnerTeam ?? "Application on-call",
            Name: null,
            Team: null,
            Phone: null,
            Email: page.RunCard.OwnerEmail,
            OnCall: application.OnCallRotation
        );
        var agencyContacts = page.Agency.Card.Contacts;
        return [agencyContacts[0], team, .. agencyContacts.Skip(1)];
    }

    private static IEnumerable<ApplicationFact> GetFacts(Tier3Content application)
    {
        foreach (var url in application.HealthCheckUrls.Where(url => url is not null))
            yield return new ApplicationFact("Health", url);

        foreach (var url in application.DashboardUrls.Where(url => url is not null))
            yield return new ApplicationFact("Dashboard", url);

        if (application.RunbookUrl is { } runbookUrl)
            yield return new ApplicationFact("Runbook", runbookUrl);

        if (application.Rto is { } rto)
            yield return new ApplicationFact("RTO", rto);

        if (application.Rpo is { } rpo)
            yield return new ApplicationFact("RPO", rpo);
    }
}
