using MajorOps.RunCards.Server.Features.Dispatch;
using MajorOps.RunCards.Server.Features.Handovers;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>A MIM's forms for using cards, paging teams, handing over and running recovery paths.</summary>
internal sealed class WorkForms(
    CardLinkService links,
    PageService pages,
    DispatchService dispatch,
    HandoverService handovers,
    RecoveryPathService paths
)
{
    public async Task<string?> TrySubmit(IncidentForm form)
    {
        switch (form.Action)
        {
            case "link" or "open":
                await links.Link(form.Incident, form.Read<NewLink>(), form.Caller);
                return PagePlaces.Cards;
            case "page":
                await pages.PageTeam(form.Incident, form.Read<NewPage>(), form.Caller);
                return PagePlaces.Pages;
            case "pageDue":
                await dispatch.PageChosen(form.Incident, [.. form.Fields["team"].OfType<string>()], form.Caller);
                return PagePlaces.Pages;
            case "handOver":
                await HandOver(form);
                return PagePlaces.Top;
            case "takeCommand":
                await handovers.Accept(form.Incident, form.Caller);
                return PagePlaces.Top;
            case "openPath":
                await paths.Open(form.Incident, form.Read<NewRecoveryPath>(), form.Caller);
                return PagePlaces.Paths;
            case "path":
                await paths.Change(form.Incident, form.Item, form.Fields.ToBody<RecoveryPathChange>(), form.Caller);
                return PagePlaces.Paths;
            default:
                return null;
        }
    }

    private async Task HandOver(IncidentForm form)
    {
        if (form.Fields.Text("userId") is null)
            throw ProblemException.Invalid("/userId", "Choose the new MIM.");

        await handovers.HandOver(form.Incident, form.Read<NewHandover>(), form.Caller);
    }
}
