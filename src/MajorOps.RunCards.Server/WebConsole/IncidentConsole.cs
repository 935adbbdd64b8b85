using System.Globalization;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>An incident that a card on the hosted site can be linked to.</summary>
internal sealed record LinkOffer(string Key, string Title, bool Linked);

/// <summary>The incident pages. Each form is turned into the body that the API takes, and so meets the same rules.</summary>
internal static class IncidentConsole
{
    private const int OffersShown = 4;

    public static void MapIncidentConsole(this RouteGroupBuilder routes)
    {
        var incidents = routes.MapGroup("/console/incidents").RequireAuthorization(Policies.ReadCards);
        incidents.MapGet("/", async (HttpContext http, Session db, string? cursor) => (await ListPage(http, db, cursor)).Answer());
        incidents.MapPost("/", Declare).RequireAuthorization(Policies.Command);
        incidents.MapGet("/{id}", async (HttpContext http, Session db, string id, string? q) => (await IncidentPage.Load(http, db, await db.GetIncident(id), q)).Answer());
        incidents.MapPost("/{id}", Act);

        // Asked by every card on the hosted site, which may be public.
        routes.MapGet("/console/offers", Offers).RequireAuthorization(Policies.Anyone);
    }

    private static async Task<IncidentListPage> ListPage(HttpContext http, Session db, string? cursor) =>
        new(http, await db.CurrentPosture(), await db.ListIncidents(new(IncidentStatus.Resolved), Paging.Of(20, cursor)));

    private static async Task<IResult> Declare(HttpContext http, Session db, Caller caller)
    {
        var form = await http.ReadForm();
        try
        {
            var incident = await new IncidentCommand(db, caller).Declare(Body<NewIncident>.Of(new { title = form.Text("title"), severity = form.Text("severity") }).Read());
            return ConsolePage.GoTo(http, $"/console/incidents/{incident.Key}");
        }
        catch (ProblemException refused)
        {
            return (await ListPage(http, db, null)).Refusing(refused.Problem, form);
        }
    }

    private static async Task<IResult> Act(HttpContext http, Session db, Caller caller, ServerSettings settings, string id)
    {
        var (incident, form) = (await db.GetIncident(id), await http.ReadForm());
        try
        {
            var part = await Do(db, caller, settings, incident, form);
            return ConsolePage.GoTo(http, $"/console/incidents/{incident.Key}{part}");
        }
        catch (ProblemException refused)
        {
            return (await IncidentPage.Load(http, db, incident, null)).Refusing(refused.Problem, form);
        }
    }

    // Returns the part of the page to come back to.
    private static async Task<string> Do(Session db, Caller caller, ServerSettings settings, Incident incident, IFormCollection form)
    {
        var (action, item, desk) = (form.Text("do"), form.Text("item") ?? "", new PostureDesk(db, incident));
        if (action is not ("object" or "withdraw" or "acknowledgedAt" or "arrivedAt") && !caller.May(Policies.Command))
            throw ProblemException.Forbidden("Only a MIM can do that.");
        switch (action)
        {
            case "Active" or "Monitoring" or "Resolved":
                await new IncidentCommand(db, caller).Change(incident, Body<IncidentChange>.Of(new { status = action }));
                return "";
            case "propose":
                await desk.Propose(Body<NewProposal>.Of(new { line = LineOf(form), context = form.Text("context") }).Read(), caller, settings.Posture.ObjectionWindow);
                return "";
            case "object":
                await desk.Object(item, Body<NewObjection>.Of(new { line = LineOf(form), reason = form.Text("reason") }), caller);
                return "";
            case "withdraw":
                await desk.Withdraw(item, caller);
                return "";
            case "link":
                await db.LinkCard(incident, Body<NewLink>.Of(new { agency = form.Text("agency"), runCardId = form.Text("runCardId"), notes = form.Text("notes") }).Read(), caller);
                return "#_cards";
            case "page":
                await db.PageTeam(incident, Body<NewPage>.Of(new { team = form.Text("team") }).Read(), caller);
                return "#_pages";
            case "acknowledgedAt" or "arrivedAt" or "releasedAt":
                await db.ChangePage(incident, item, Body<PageChange>.Of(new Dictionary<string, DateTimeOffset> { [action] = db.Now }), caller);
                return "#_pages";
            case "summary" or "complete":
                var completedAt = (await db.AfterActionOf(incident)).CompletedAt ?? (action == "complete" ? db.Now : null);
                await db.SaveAfterAction(incident, Body<AfterActionChange>.Of(new { summary = form.Text("summary"), completedAt }), caller);
                return "#_after";
            case "addItem":
                var dueAt = form.Text("dueAt") is { } day ? day + "T23:59:59Z" : null;
                await db.AddActionItem(incident, Body<NewActionItem>.Of(new { title = form.Text("title"), agency = form.Text("agency"), owner = form.Text("owner"), dueAt }).Read(), caller);
                return "#_after";
            case "done":
                await db.ChangeActionItem(incident, item, Body<ActionItemChange>.Of(new { doneAt = db.Now }), caller);
                return "#_after";
            default:
                throw ProblemException.Malformed("The form does not say what to do.");
        }
    }

    private static string LineOf(IFormCollection form) => string.Create(
        CultureInfo.InvariantCulture,
        $"E{form["e"]}T{(form.Text("t") is null or "0" ? "(~)" : form.Text("t"))}V{form.Text("v") ?? "0"}C({form["c"]})R({form["r"]})");

    private static async Task<List<LinkOffer>> Offers(HttpContext http, Session db, string card)
    {
        if (http.Features.Get<Caller>()?.May(Policies.Command) != true)
            return [];
        var linked = await db.UnresolvedIncidentsUsing((await db.FindAgency(card))?.Id ?? card);
        return [.. (await db.UnresolvedIncidents()).Take(OffersShown).Select(incident => new LinkOffer(incident.Key, incident.Title, linked.Contains(incident.Id)))];
    }
}
