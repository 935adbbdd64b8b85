using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Adds and changes an incident's action items.</summary>
internal sealed class ActionItemService(
    ActionItemStore store,
    AgencyStore agencies,
    AgencyService agencyService,
    Timeline timeline,
    ITransaction transaction
)
{
    public Task<Listing<ActionItem>> List(Incident incident, PageRequest page) => store.List(incident.Id, page);

    public async Task<ActionItem> Get(Incident incident, string id) =>
        await store.Find(incident.Id, id) ?? throw ProblemException.NotFound("action item", id);

    public async Task<ActionItem> Add(Incident incident, NewActionItem input, Caller caller)
    {
        var item = new ActionItem
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            Title = input.Title,
            Agency = input.Agency,
            Owner = input.Owner,
            DueAt = input.DueAt,
            DoneAt = input.DoneAt,
        };
        var agency = await CheckAndFindAgency(item);

        var title = $"Action item: {item.Title}";
        await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, $"For {item.Owner}");
        await store.Save(item, agency.Id);
        return await Get(incident, item.Id);
    }

    public async Task<ActionItem> Change(Incident incident, string id, Body<ActionItemChange> body, Caller caller)
    {
        var before = await Get(incident, id);
        var change = body.Read();
        var item = before with
        {
            Title = change.Title ?? before.Title,
            Agency = change.Agency ?? before.Agency,
            Owner = change.Owner ?? before.Owner,
            DueAt = change.DueAt ?? before.DueAt,
            DoneAt = body.SentOr("doneAt", change.DoneAt, before.DoneAt),
        };
        var agency = await CheckAndFindAgency(item);

        if (EditDescriber.Describe(before, item) is { } edits)
        {
            var title = $"Action item changed: {item.Title}";
            await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, edits);
        }

        await store.Save(item, agency.Id);
        return await Get(incident, item.Id);
    }

    private async Task<AgencyRow> CheckAndFindAgency(ActionItem item)
    {
        var errors = new ValidationErrors(transaction.Now);
        var agency = await agencies.Find(item.Agency);
        if (agency is null)
        {
            var explanation = await agencyService.ExplainUnknown(item.Agency);
            errors.Add("agency", explanation);
        }

        errors.CheckPast("doneAt", item.DoneAt);
        errors.ThrowIfAny();
        return agency!;
    }
}
