namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for an incident's After Action and its action items.</summary>
internal static class AfterActionEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes
            .Responders.MapGet("/after-action", Get)
            .Named("getAfterAction", "Its After Action, and whether one is due");
        routes.Mims.MapPut("/after-action", Save).Named("saveAfterAction", "Write or complete the After Action");

        // Items belong to the After Action, and are reached through either.
        MapItems(routes, "/action-items", nameSuffix: "");
        MapItems(routes, "/after-action/action-items", nameSuffix: "OfAfterAction");
    }

    private static void MapItems(IncidentRoutes routes, string path, string nameSuffix)
    {
        routes.Responders.MapGet(path, ListItems).Named("listActionItems" + nameSuffix, "Its action items");
        routes.Responders.MapGet(path + "/{itemId}", GetItem).Named("getActionItem" + nameSuffix, "One action item");
        routes.Mims.MapPost(path, AddItem).Named("addActionItem" + nameSuffix, "Add an action item");
        routes
            .Mims.MapPatch(path + "/{itemId}", ChangeItem)
            .Named("changeActionItem" + nameSuffix, "Change an action item, or mark it done");
    }

    private static async Task<AfterAction> Get(IncidentReader incidents, AfterActionService afterActions, string id)
    {
        var incident = await incidents.Get(id);
        return await afterActions.Get(incident);
    }

    private static async Task<AfterAction> Save(
        IncidentReader incidents,
        AfterActionService afterActions,
        Caller caller,
        string id,
        Body<AfterActionChange> body
    )
    {
        var incident = await incidents.Get(id);
        return await afterActions.Save(incident, body, caller);
    }

    private static async Task<Listing<ActionItem>> ListItems(
        IncidentReader incidents,
        ActionItemService items,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var incident = await incidents.Get(id);
        return await items.List(incident, page);
    }

    private static async Task<ActionItem> GetItem(
        IncidentReader incidents,
        ActionItemService items,
        string id,
        string itemId
    )
    {
        var incident = await incidents.Get(id);
        return await items.Get(incident, itemId);
    }

    private static async Task<Created<ActionItem>> AddItem(
        IncidentReader incidents,
        ActionItemService items,
        Caller caller,
        string id,
        Body<NewActionItem> body
    )
    {
        var incident = await incidents.Get(id);
        var item = await items.Add(incident, body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}/action-items/{item.Id}", item);
    }

    private static async Task<ActionItem> ChangeItem(
        IncidentReader incidents,
        ActionItemService items,
        Caller caller,
        string id,
        string itemId,
        Body<ActionItemChange> body
    )
    {
        var incident = await incidents.Get(id);
        return await items.Change(incident, itemId, body, caller);
    }
}
