using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>A MIM's forms for the After Action and its action items.</summary>
internal sealed class AfterActionForms(
    AfterActionService afterActions,
    ActionItemService items,
    ITransaction transaction
)
{
    public async Task<string?> TrySubmit(IncidentForm form)
    {
        switch (form.Action)
        {
            case "summary" or "complete":
                await SaveSummary(form);
                return PagePlaces.AfterAction;
            case "addItem":
                await AddItem(form);
                return PagePlaces.AfterAction;
            case "done":
                await MarkDone(form);
                return PagePlaces.AfterAction;
            default:
                return null;
        }
    }

    private async Task SaveSummary(IncidentForm form)
    {
        var before = await afterActions.Get(form.Incident);
        var completedAt = before.CompletedAt;
        if (form.Action == "complete")
            completedAt ??= transaction.Now;

        var body = Body<AfterActionChange>.From(new { summary = form.Fields.Text("summary"), completedAt });
        await afterActions.Save(form.Incident, body, form.Caller);
    }

    private async Task AddItem(IncidentForm form)
    {
        var endOfDueDay = form.Fields.Text("dueAt") is { } day ? day + "T23:59:59Z" : null;
        var input = form.Read<NewActionItem>(new JsonObject { ["dueAt"] = endOfDueDay });
        await items.Add(form.Incident, input, form.Caller);
    }

    private async Task MarkDone(IncidentForm form)
    {
        var body = Body<ActionItemChange>.From(new { doneAt = transaction.Now });
        await items.Change(form.Incident, form.Item, body, form.Caller);
    }
}
