using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.Posture;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The forms that any responder may send.</summary>
internal sealed class ResponderForms(
    NoteService notes,
    ObjectionService objections,
    PageService pages,
    StepService steps,
    HypothesisService hypotheses,
    ParticipantService participants,
    ITransaction transaction
)
{
    public async Task<string?> TrySubmit(IncidentForm form)
    {
        switch (form.Action)
        {
            case "note":
                await notes.Post(form.Incident, form.Read<NewMicroUpdate>(), form.Caller);
                return PagePlaces.Top;
            case "object":
                await RaiseObjection(form);
                return PagePlaces.Posture;
            case "withdraw":
                await WithdrawObjection(form);
                return PagePlaces.Posture;
            case ResponseStep.Acknowledged or ResponseStep.Arrived or ResponseStep.Released:
                await AnswerPage(form, step: form.Action);
                return PagePlaces.Pages;
            case "step":
                await steps.SetDone(form.Incident, form.Item, form.Read<StepChange>().Done, form.Caller);
                return PagePlaces.Steps;
            case "raise":
                await hypotheses.Raise(form.Incident, form.Read<NewHypothesis>(), form.Caller);
                return PagePlaces.Paths;
            case "settle":
                await hypotheses.Change(form.Incident, form.Item, form.Fields.ToBody<HypothesisChange>(), form.Caller);
                return PagePlaces.Paths;
            case "join" or "add":
                await participants.Join(form.Incident, form.Read<Joining>(), form.Caller);
                return PagePlaces.People;
            case "leave":
                await participants.Leave(form.Incident, form.Item, form.Caller);
                return PagePlaces.People;
            default:
                return null;
        }
    }

    private async Task RaiseObjection(IncidentForm form)
    {
        var body = form.Fields.ToBody<NewObjection>(new JsonObject { ["line"] = form.ReadExposureLine() });
        await objections.Raise(form.Incident, form.Item, body, form.Caller);
    }

    private async Task WithdrawObjection(IncidentForm form)
    {
        var objection = await objections.Get(form.Incident, form.Item);
        await objections.Withdraw(form.Incident, objection, form.Caller);
    }

    private async Task AnswerPage(IncidentForm form, string step)
    {
        var body = Body<PageChange>.From(new Dictionary<string, DateTimeOffset> { [step] = transaction.Now });
        await pages.Change(form.Incident, form.Item, body, form.Caller);
    }
}
