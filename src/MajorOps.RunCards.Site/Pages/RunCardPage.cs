using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Site.Pages;

internal sealed record CardLinks(Page From, IEnumerable<PlacedCard> Cards);

/// <summary>The page of a Tier 2 or Tier 3 card.</summary>
internal sealed class RunCardPage(SiteView site, PlacedCard placed)
    : CardPage(site, placed.Address, placed.Card.Title, placed.Agency)
{
    public PlacedCard Placed => placed;

    public override RunCard RunCard => placed.Card;

    public override int Tier => placed.Card.Tier;

    public override string Kind => Tier == 2 ? "System class" : "Application";

    public override string? Description =>
        placed.Card.Content is Tier3Content { ApplicationName: var name } && name != Title ? name : null;

    public override Age Age => placed.Age;

    public override SystemClass? System => placed.System;

    public override AlarmLevel Level => placed.Level;

    public override string LevelCaption => placed.Play is null ? "The agency's default" : "For a full outage";

    public override string? EditLink => Site.ConsoleLink(this, $"cards/{placed.Card.Id}");

    public override IEnumerable<(string Title, string? Address)> Trail
    {
        get
        {
            yield return (Agency.Card.Name, Agency.IsRemoved ? null : Agency.Address);
            if (placed.Parent is { } parent)
                yield return (parent.Card.Title, parent.Address);
        }
    }

    public override IEnumerable<Section> Sections()
    {
        if (placed.Health is { } health)
            yield return new(Column.Play, "_health", "Health, as last known", new HealthPanel(health).Rows());
        foreach (
            var section in placed.Card.Content is Tier3Content application
                ? SectionsOf(application)
                : SectionsOf(placed.Play!)
        )
            yield return section;
        if (Agency.Card.Windows.Where(window => window.Covers(System)).ToList() is { Count: > 0 } windows)
            yield return new(
                Column.Reference,
                "_windows",
                "Windows",
                new Templates_Windows { Model = Agency.Card with { Windows = windows } }
            );
        yield return new(Column.Reference, "_history", "History", new Templates_Edits { Model = this });
    }

    private IEnumerable<Section> SectionsOf(Tier2Content play)
    {
        yield return new(
            Column.Urgent,
            "_levels",
            "Alarm level by kind of failure",
            new Templates_FailureLevels { Model = play.AlarmLevelDefaults }
        );
        yield return new(
            Column.Urgent,
            "_contacts",
            "Escalation path",
            new Templates_Contacts { Model = EscalationPath(play) }
        );
        if (
            Site.CardsUnder(Agency, System).Where(card => card.Parent?.Card.Id == placed.Card.Id).ToList() is
            { Count: > 0 } applications
        )
            yield return new(
                Column.Play,
                "_cards",
                "Applications",
                new Templates_CardLinks { Model = new(this, applications) }
            );
        if (play.TypicalBusinessImpact is { } impact)
            yield return Text("_impact", "Typical business impact", impact);
        yield return new(Column.Play, "_can", "CAN report", new Templates_Can { Model = play.CanTemplate });
        if (play.VendorSlaNote is { } vendors)
            yield return Text("_vendors", "What vendors owe us", vendors);
        if (play.Notes is { } notes)
            yield return Text("_notes", "Notes", notes);
        if (play.Dependencies.Count > 0)
            yield return new(
                Column.Reference,
                "_dependencies",
                "Fails with",
                new Templates_Dependencies { Model = this }
            );
    }

    private IEnumerable<Section> SectionsOf(Tier3Content application)
    {
        var team = new Contact(
            placed.Card.OwnerTeam ?? "Application on-call",
            null,
            null,
            null,
            placed.Card.OwnerEmail,
            application.OnCallRotation
        );
        yield return new(
            Column.Urgent,
            "_contacts",
            "Who to call",
            new Templates_Contacts { Model = [Agency.Card.Contacts[0], team, .. Agency.Card.Contacts.Skip(1)] }
        );
        if (application.VendorEscalationContacts.Count > 0)
            yield return new(
                Column.Urgent,
                "_vendors",
                "Vendors",
                new Templates_Vendors { Model = application.VendorEscalationContacts }
            );
        if (application.KnownFailureModes.Count > 0)
            yield return new(
                Column.Play,
                "_modes",
                "Known failure modes",
                new Templates_FailureModes { Model = application.KnownFailureModes }
            );
        if (Facts(application).ToList() is { Count: > 0 } facts)
            yield return new(Column.Play, "_facts", "Where to look", new Templates_Facts { Model = facts });
        if (application.ReleaseCriteria.Count > 0)
            yield return new(
                Column.Play,
                "_release",
                "Recovered when",
                new Templates_Steps { Model = application.ReleaseCriteria }
            );
        if (application.Notes is { } notes)
            yield return Text("_notes", "Notes", notes);
        yield return new(
            Column.Play,
            "_can",
            "CAN report",
            new Templates_Can { Model = placed.Play?.CanTemplate ?? BlankCan() }
        );
    }

    // A role that is also on the agency's card brings its number.
    private IReadOnlyList<Contact> EscalationPath(Tier2Content play) =>
        play.EscalationPath.Count == 0
            ? Agency.Card.Contacts
            :
            [
                .. play.EscalationPath.Select(role =>
                    Agency.Card.Contacts.FirstOrDefault(contact => SystemClass.SameName(contact.Role, role))
                    ?? new Contact(role, null, null, null, null, null)
                ),
            ];

    private static IEnumerable<(string Label, string Value)> Facts(Tier3Content application)
    {
        IEnumerable<(string Label, string? Value)> all =
        [
            .. application.HealthCheckUrls.Select(url => ("Health", (string?)url)),
            .. application.DashboardUrls.Select(url => ("Dashboard", (string?)url)),
            ("Runbook", application.RunbookUrl),
            ("RTO", application.Rto),
            ("RPO", application.Rpo),
        ];
        return all.Where(fact => fact.Value is not null).Select(fact => (fact.Label, fact.Value!));
    }

    private static Section Text(string id, string title, string text) =>
        new(Column.Play, id, title, new Templates_PlainText { Model = text });
}
