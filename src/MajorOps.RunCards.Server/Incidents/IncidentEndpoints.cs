using System.ComponentModel;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

internal static class IncidentEndpoints
{
    public static void MapIncidents(this RouteGroupBuilder api)
    {
        var incidents = api.MapGroup("/incidents").WithTags("Incidents").RequireAuthorization(Policies.SignedIn);
        var (inside, command) = (
            incidents.MapGroup("/{id}").RequireAuthorization(Policies.ReadCards),
            incidents.MapGroup("").RequireAuthorization(Policies.Command)
        );
        incidents
            .MapGet("/", List)
            .Named("listIncidents", "List incidents, newest first. Stakeholders and executives get summaries");
        incidents
            .MapGet("/{id}", async (Session db, Caller caller, string id) =>
                await db.InFull(await db.GetIncident(id), caller)
            )
            .Named(
                "getIncident",
                "One incident, by id or by a key such as INC-1, with the newest 100 entries of its logs"
            );
        command.MapPost("/", Declare).Named("declareIncident", "Declare an incident, or record a past one");
        command
            .MapPatch("/{id}", Change)
            .Named("changeIncident", "Change the fields that are sent. Resolving opens a review of each linked card");

        inside
            .MapGet("/runcards", async (Session db, string id, [AsParameters] Paging page) =>
                await db.ListLinks(await db.GetIncident(id), page)
            )
            .Named("listLinks", "The cards that it used");
        inside.MapGet("/runcards/{linkId}", GetLink).Named("getLink", "One link");
        command
            .MapPost("/{id}/runcards", Link)
            .Named("linkCard", "Say that a card was used. Linking it again gives 200, and adds the notes");

        inside
            .MapGet("/pages", async (Session db, string id, [AsParameters] Paging page) =>
                await db.ListPages(await db.GetIncident(id), page)
            )
            .Named("listPages", "The teams that were paged");
        inside
            .MapGet("/pages/{pageId}", async (Session db, string id, string pageId) =>
                await db.GetPage(await db.GetIncident(id), pageId)
            )
            .Named("getPage", "One page");
        command.MapPost("/{id}/pages", Page).Named("pageTeam", "Record that a team was paged");
        inside
            .MapPatch("/pages/{pageId}", ChangePage)
            .Named("changePage", "Record that it acknowledged, arrived or was released");

        inside
            .MapGet("/after-action", async (Session db, string id) => await db.AfterActionOf(await db.GetIncident(id)))
            .Named("getAfterAction", "Its After Action, and whether one is due");
        command
            .MapPut("/{id}/after-action", SaveAfterAction)
            .Named("saveAfterAction", "Write or complete the After Action");

        // Items belong to the After Action, and are reached through either.
        foreach (var (path, suffix) in new[] { ("/action-items", ""), ("/after-action/action-items", "OfAfterAction") })
        {
            inside
                .MapGet(path, async (Session db, string id, [AsParameters] Paging page) =>
                    await db.ListActionItems(await db.GetIncident(id), page)
                )
                .Named("listActionItems" + suffix, "Its action items");
            inside
                .MapGet(path + "/{itemId}", async (Session db, string id, string itemId) =>
                    await db.GetActionItem(await db.GetIncident(id), itemId)
                )
                .Named("getActionItem" + suffix, "One action item");
            command.MapPost("/{id}" + path, AddActionItem).Named("addActionItem" + suffix, "Add an action item");
            command
                .MapPatch("/{id}" + path + "/{itemId}", ChangeActionItem)
                .Named("changeActionItem" + suffix, "Change an action item, or mark it done");
        }
    }

    private static async Task<Listing<Incident>> List(
        Session db,
        Caller caller,
        [AsParameters] Paging page,
        [Description("Active, Monitoring or Resolved.")] string? status,
        [Description("Low, Medium, High or Critical.")] string? severity,
        string? externalId
    )
    {
        if (externalId is not null && !caller.May(Policies.ReadCards))
            throw ProblemException.Forbidden("'externalId' is not part of an incident's summary.");
        var filter = new IncidentFilter(
            Filters.Choice<IncidentStatus>("status", status),
            Filters.Choice<IncidentSeverity>("severity", severity),
            externalId
        );
        return (await db.ListIncidents(filter, page)).Select(incident => incident.AsSeenBy(caller));
    }

    private static async Task<Created<Incident>> Declare(
        Session db,
        Caller caller,
        IncidentCommand command,
        Body<NewIncident> body
    )
    {
        var incident = await command.Declare(body.Read());
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}", await db.InFull(incident, caller));
    }

    private static async Task<Incident> Change(
        Session db,
        Caller caller,
        IncidentCommand command,
        string id,
        Body<IncidentChange> body
    ) => await db.InFull(await command.Change(await db.GetIncident(id), body), caller);

    private static async Task<CardLink> GetLink(Session db, string id, string linkId) =>
        await db.FindLink(await db.GetIncident(id), linkId) ?? throw ProblemException.NotFound("link", linkId);

    private static async Task<Results<Created<CardLink>, Ok<CardLink>>> Link(
        Session db,
        Caller caller,
        string id,
        Body<NewLink> body
    )
    {
        var (link, isNew) = await db.LinkCard(await db.GetIncident(id), body.Read(), caller);
        return isNew
            ? TypedResults.Created($"/api/v1/incidents/{link.IncidentId}/runcards/{link.Id}", link)
            : TypedResults.Ok(link);
    }

    private static async Task<Created<TeamPage>> Page(Session db, Caller caller, string id, Body<NewPage> body)
    {
        var page = await db.PageTeam(await db.GetIncident(id), body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{page.IncidentId}/pages/{page.Id}", page);
    }

    private static async Task<TeamPage> ChangePage(
        Session db,
        Caller caller,
        string id,
        string pageId,
        Body<PageChange> body
    ) => await db.ChangePage(await db.GetIncident(id), pageId, body, caller);

    private static async Task<AfterAction> SaveAfterAction(
        Session db,
        Caller caller,
        IncidentCommand command,
        string id,
        Body<AfterActionChange> body
    ) => await db.SaveAfterAction(await db.GetIncident(id), body, caller, command);

    private static async Task<Created<ActionItem>> AddActionItem(
        Session db,
        Caller caller,
        string id,
        Body<NewActionItem> body
    )
    {
        var item = await db.AddActionItem(await db.GetIncident(id), body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{item.IncidentId}/action-items/{item.Id}", item);
    }

    private static async Task<ActionItem> ChangeActionItem(
        Session db,
        Caller caller,
        string id,
        string itemId,
        Body<ActionItemChange> body
    ) => await db.ChangeActionItem(await db.GetIncident(id), itemId, body, caller);
}
